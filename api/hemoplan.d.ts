import type { Case } from "./case.js";

export type { Case };

/** A case object, the text of a case file, or the name of an example such as `"bogota"`. */
export type CaseInput = Case | Record<string, unknown> | string;

/** Lists every error and warning in a case. A case with errors resolves too, with `valid` false. */
export function check(centre: CaseInput, options?: CallOptions): Promise<Checked>;

/** The best plan with at most `cap` donors, or within a `budget`. */
export function solve(centre: CaseInput, options?: SolveOptions): Promise<Solution>;

/** The trade-off between cost and donors, with a point for every cap. */
export function front(centre: CaseInput, options?: FrontOptions): Promise<Front>;

/** Simulates the plan at a cap day by day, with shelves that run out and units that expire. */
export function simulate(centre: CaseInput, options?: SimulateOptions): Promise<Simulation>;

/** The donors to call on a day, from what is on the shelves. */
export function morning(centre: CaseInput, options: MorningOptions): Promise<CallList>;

/** A plan month by month, with the supplies to order, the bid, and what less money would buy. */
export function schedule(centre: CaseInput, options?: ScheduleOptions): Promise<Schedule>;

/** A case's actual figures against its adopted plan, and the best plan for the rest of the period. */
export function track(centre: CaseInput, options?: TrackOptions): Promise<Tracking>;

/** Why there is no answer. The message has a line for each problem, which starts with its place. */
export class HemoplanError extends Error {
  problems: Problem[];
  /** The place of the first problem. */
  place: string | null;
  /** Whether the case or an option is at fault, rather than the solver. */
  isBadInput: boolean;
}

export interface Problem {
  severity: "error" | "warning";
  /** Such as `methods[2].cost` or `options.cap`. It is null for the input as a whole. */
  place: string | null;
  /** A name for what is wrong that is the same in every language. */
  code: string;
  message: string;
}

export type ById<T> = Record<string, T>;

export interface CallOptions {
  /** The language of errors and warnings. */
  language?: "en" | "es" | "pt" | "fr";
  /** Aborting stops the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told the fraction done, which rises to 1. */
  onProgress?: (done: number) => void;
  /** Is told what the command line would warn of. Without it, warnings go to the console. */
  onWarning?: (text: string) => void;
}

export interface Settings {
  /** The paper's N: the scenarios in each sample. */
  sample: number;
  /** The paper's M: the number of samples. */
  replications: number;
  /** The paper's N′: the scenarios that cost the choice. */
  evaluation: number;
  /** One seed gives one result. */
  seed: number;
  sampling: "latin" | "random";
  method: "benders" | "extensive";
  /** What must be a whole number. */
  integers: "machines" | "units" | "all";
}

export interface StudyOptions extends CallOptions, Partial<Settings> {
  /** The room around firm targets, from 0 to 1, or the paper's model. The default is the case's. */
  flexibility?: number | "free";
  /** The text of a scenario file. The answer is then exact over its rows. */
  scenarios?: string;
  /** The widest gap bound that is accepted without enlarging the samples, as a fraction. */
  maxGap?: number;
}

export interface SolveOptions extends StudyOptions {
  /** The most donors to recruit. The default is the case's `donor_limit`. */
  cap?: number;
  /** The most to spend on average. It needs no cap. The default is the case's `budget`. */
  budget?: number;
  /** Fixes these kinds of machine, owned ones included. */
  machines?: ById<number>;
  /** Adds the value of the stochastic solution and of perfect information. */
  value?: boolean;
}

export interface FrontOptions extends StudyOptions, Pick<SolveOptions, "budget" | "machines"> {
  /** How many caps. */
  points?: number;
  /** The lowest cap. */
  from?: number;
  /** The highest cap. */
  to?: number;
  /** Starts at half the lowest cap, to show the need met with too few donors. */
  coverage?: boolean;
  /** The extra expected shortage at the lowest cap, as a fraction of demand. */
  shortageTolerance?: number;
}

export interface SimulateOptions
  extends CallOptions, Pick<SolveOptions, "cap" | "budget" | "machines" | "seed" | "flexibility"> {
  rule?: "top-up" | "targets";
  /** Yearly targets by method, which imply the rule `targets`. */
  donors?: ById<number>;
  /** Fixes a component's level in units held, which implies the rule `top-up`. */
  stock?: ById<number>;
  /** How many years to simulate, up to 10,000. */
  years?: number;
  /** Also searches for better machines. */
  improve?: boolean;
  /** The text of a daily history in CSV, to replay once. */
  replay?: string;
  /** The component of replayed figures for which the history names none. */
  component?: string;
  /** The first days of the replay, which are not counted. */
  warmUp?: number;
}

export interface MorningOptions
  extends CallOptions, Pick<SolveOptions, "cap" | "budget" | "machines" | "seed" | "flexibility"> {
  /** The text of a stock sheet in CSV or TSV, or a line for each product. */
  shelves: string;
  /** Such as `2027-03-15`. The default is today. */
  date?: string;
  /** The answers to the sheet's questions, each under the key that its error gives. */
  answers?: ById<string>;
}

export interface ScheduleOptions extends Omit<SolveOptions, "value"> {
  /** A plan of your own, as donors by method. The default is the best plan within the limits. */
  donors?: ById<number>;
  /** The day by which orders are judged late, such as `2027-03-15`. The default is today. */
  date?: string;
  /** Adds `adopted_case`, which is the case with this plan frozen in it. */
  adopt?: boolean;
}

export interface TrackOptions
  extends StudyOptions, Pick<ScheduleOptions, "cap" | "budget" | "date"> {
  /** The text of a sheet in CSV or TSV, whose months are added to the case's actual figures. */
  actuals?: string;
}

/** What a schedule and a tracking have in common. Dates are written as `2027-03-15`. */
export interface WorkingYear extends Source {
  first_day: string;
  months: {
    month: string;
    donors: ById<number>;
    /** Those who must come, with those who will be turned away. */
    people: number;
    need: ById<number>;
    /** Whether its donors fall well short of its demand. */
    lean: boolean;
  }[];
  supplies: ById<{
    use: number;
    reserve: number;
    runs_out: string | null;
    to_buy: number;
    orders: {
      order_by: string;
      due: string;
      quantity: number;
      late: boolean;
      days_at_risk: number;
    }[];
  }>;
}

export interface Schedule
  extends
    WorkingYear,
    Pick<Outcome, "spending" | "cost_parts" | "need_met" | "patients_short" | "machines"> {
  last_day: string;
  donors: ById<number>;
  /** The cash to ask for, with new machines at their full price. */
  bid: Record<"supplies" | "other_running" | "overheads" | "capital" | "total", number>;
  cost_per_donation: number | null;
  cost_per_unit: number | null;
  /** The figures are null where a budget cannot cover the fixed costs. */
  funding: {
    share: number;
    budget: number;
    need_met: number | null;
    patients_short: number | null;
  }[];
  adopted_case?: Case;
}

export interface Progress {
  planned: number;
  actual: number;
  ratio: number | null;
}

export interface Tracking extends WorkingYear {
  /** It is null until some month has a figure. */
  on_course: boolean | null;
  /** The gravest is first. */
  concerns: (string | ById<number | [string, number]>)[];
  months_past: number;
  so_far: { donors: Progress; spent: Progress; components: ById<Progress>; unmet: number };
  /** The demand that is expected in the rest of the period. */
  outlook: ById<number>;
  /** This and `rest` are null once the period is over. */
  at_this_pace: Record<"donors" | "need_met" | "patients_short", number> | null;
  rest: Omit<Solution, keyof Source> | null;
  /** What the best plan for the rest takes beyond the stock and the orders. */
  extra_supplies: ById<number>;
}

export interface CallList extends Source {
  date: string;
  /** Whether the centre takes donors on that day. */
  is_open: boolean;
  /** By method, and then by blood group. */
  donors: ById<ById<number>>;
  /** What keeps the list from being longer. */
  limit: string | null;
  /** The donors who are borrowed from later days. */
  beyond_share: number;
  /** In units, by product. */
  needs: ById<Record<"held" | "expiring" | "level" | "coming" | "daily_demand" | "to_buy", number>>;
  /** For each product that is empty or low, those in stock that may be issued in its place. */
  substitutes: ById<string[]>;
  groups_to_ask_for: string[];
}

export interface Checked {
  valid: boolean;
  errors: Problem[];
  warnings: Problem[];
  /** Advice on transfusions that are common practice but need care. */
  notes: (Omit<Problem, "severity"> & { severity: "note" })[];
}

/** All that is needed, beside the case, to make a result again. */
export interface Source {
  case: string;
  currency: string;
  /** The budget that the answer keeps. */
  budget: number | null;
  settings: Settings & {
    points: number;
    from: number | null;
    to: number | null;
    coverage: boolean;
    max_gap: number;
    shortage_tolerance: number;
    scenarios: { file: string | null; rows: number } | null;
  };
  seed: number;
  version: string;
}

/** What a year's plan and its days have in common, as means. */
export interface Figures {
  /** The money that leaves the bank. */
  spending: number;
  /** The share of the units needed that patients get. */
  need_met: number;
  /** The spending and the penalties for shortages, which are not money. */
  cost: number;
  /** Half the width of the cost's 95% confidence interval. */
  cost_margin: number | null;
  cost_parts: Record<
    "collection" | "machines" | "overheads" | "issues" | "purchases" | "shortage",
    number
  >;
  donors: number;
  donors_by_method: ById<number>;
  /** Owned ones are included. */
  machines: ById<number>;
}

export interface Outcome extends Figures {
  need_met_by_component: ById<number>;
  /** The expected units short. */
  shortage: number;
  /** The units that patients go without. `shortage` counts their allowance for discards too. */
  patients_short: number;
  shortage_probability: number;
  /** This and the targets are null in the paper's model. */
  flexibility: number | null;
  donor_targets: ById<number> | null;
  integer_gap: number | null;
}

export interface Point extends Outcome {
  cap: number;
  /** Whether no other point dominates or repeats it. */
  efficient: boolean;
  status: "optimal" | "gap_too_wide" | "gap_unknown" | "search_limit";
  saa: {
    lower: number;
    lower_variance: number | null;
    upper: number;
    upper_variance: number | null;
    gap_variance: number | null;
    gap: number;
    /** A one-sided 95% bound on the optimality gap, as a fraction of `upper`. */
    gap_bound: number | null;
    sample: number;
    replications: number;
    candidates: number;
  };
}

/** A cap at which no answer passed the solver's own checks. */
export interface FailedPoint extends Partial<Record<keyof Outcome | "saa", null>> {
  cap: number;
  efficient: false;
  status: "failed";
}

export interface Front extends Source {
  points: (Point | FailedPoint)[];
  /** The shortages that no cap cures. */
  unmet: Shortage[];
  counts: Counts;
}

export interface Solution extends Point, Source {
  plan: Plan;
  counts: Counts;
  value?: Value;
}

/** The work that an answer took. */
export type Counts = Record<
  "sample_problems" | "evaluation_problems" | "scenario_solves" | "pivots" | "minilp_fallbacks",
  number
>;

/** A point in whole donors and units. A product's label is `component:type`. */
export interface Plan {
  cap: number;
  /** By method and then blood group. */
  donors: ById<ById<number>>;
  average_donors: number;
  /** The 10th and 90th percentile of each method's donors. */
  ranges: ById<[number, number]>;
  issues: { from: string; to: string; units: number }[];
  products: ById<
    Record<"produced" | "bought" | "issued" | "surplus" | "required" | "received" | "short", number>
  >;
  machines: ById<Record<"total" | "owned" | "to_buy" | "minutes_used" | "busy", number>>;
  shortages: Shortage[];
  targets: ById<
    { period: number; range: [number, number] | null } & Record<
      "month" | "week" | "working_day",
      { count: number; each: number; with_one_more: number }
    >
  >;
  /** In the paper's model, what keeping to these donors would lead to. */
  if_kept: Pick<
    Outcome,
    "spending" | "cost" | "need_met" | "shortage" | "patients_short" | "shortage_probability"
  > | null;
}

export interface Shortage {
  product: string;
  units: number;
  patients_short: number;
  probability: number;
  /** The strongest is first. */
  causes: (string | { machine: string } | { supply: string })[];
}

export interface Difference {
  amount: number;
  margin: number | null;
  significant: boolean;
}

export interface Value {
  vss: number;
  evpi: number;
  vss_estimate: Difference;
  evpi_estimate: Difference;
  vss_spending: Difference;
  vss_need_met: Difference;
  optimum: number;
  mean_plan_machines: ById<number>;
  mean_plan_cost: number;
  perfect_information_cost: number;
}

export interface SimulatedYears extends Figures {
  rule: "top-up" | "targets";
  cap: number;
  /** The days counted in each year. */
  days: number;
  years: number;
  components: ById<Flows>;
  /** Top-up's level for each product. */
  levels: ById<Level>;
  /** In a replay, what the history holds for each component that it covers. */
  replayed: ById<Record<"in_history" | "missing_days" | "in_case", number>>;
  /** Where `improve` found better machines, the result with those that it started from. */
  before_improving: SimulatedYears | null;
  /** Whether the cap, the budget, the machines or eligibility did not allow all of the fixed targets. */
  targets_lowered: boolean;
  /** How much more than the budget is spent, if more is. */
  over_budget: number | null;
}

/** @deprecated Use `SimulatedYears`. */
export type Lived = SimulatedYears;

export interface Simulation extends SimulatedYears, Source {
  /** What the yearly model promised. */
  yearly_plan: Outcome;
  /** The fields whose defaults were used. */
  assumed: string[];
}

/** Where a component's units came from and went. */
export interface Flows {
  demand: number;
  short: number;
  bought: number;
  collected: number;
  lost: number;
  issued: number;
  expired: number;
  opening_stock: number;
  closing_stock: number;
  short_days: number;
  /** From Monday. */
  short_by_weekday: number[];
  /** From January. */
  short_by_month: number[];
}

export interface Level {
  units: number;
  days_of_stock: number;
  by_weekday: (number | null)[];
  by_month: (number | null)[];
}
