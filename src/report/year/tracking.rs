//! Whether the year is on course, what that means for patients, and what to change.

use crate::{
    case::{Actual, YearMonth},
    planner::{Concern, Date, Order, Progress, Solution, Tracking},
    report::{Cell, KeyFigure, Report, Table},
    text::{Argument, Message},
};

/// An order is the next thing to do from this many days before its date until as many after.
const ORDER_NOTICE: usize = 30;

/// A share of a plan, which reads 100% only if it is not below it.
fn of_plan(ratio: f64) -> Argument {
    Argument::Percent(
        (ratio * 100.0)
            .round()
            .min(if ratio < 0.9999 { 99.0 } else { f64::MAX })
            / 100.0,
    )
}

pub(super) fn donors_of(rest: &Solution) -> f64 {
    rest.plan.targets.values().map(|it| it.period as f64).sum()
}

impl Report<'_> {
    fn concern(&self, concern: &Concern) -> Message {
        let about = |message: Message, id| message.with("component", self.component_noun(id));
        match concern {
            Concern::FewDonors(ratio) => message!("year.concern.donors", share = of_plan(*ratio)),
            Concern::RecentFall(ratio) => message!("year.concern.recent", share = of_plan(*ratio)),
            Concern::Unmet(units) => {
                message!("year.concern.unmet", count = Argument::Whole(*units))
            }
            Concern::HighDemand(id, ratio) => {
                about(message!("year.concern.demand", share = of_plan(*ratio)), id)
            }
            Concern::Overspent(ratio) => message!("year.concern.spent", share = of_plan(*ratio)),
            Concern::LowIssues(id, ratio) => {
                about(message!("year.concern.issues", share = of_plan(*ratio)), id)
            }
            Concern::DonorsUnknown => message!("year.concern.unknown"),
        }
    }

    /// One sentence on whether the year is on course, what that means for patients, and what to change.
    pub fn course_sentence(&self, tracking: &Tracking) -> String {
        let first = tracking.first_day.year_month();
        let last = self.month(first.after(tracking.months.len() - 1));
        if tracking.months_past == 0 {
            return self.say(message!(
                "year.course.no_figures",
                first = self.month(first),
                last = last
            ));
        }
        let gravest = tracking.concerns.first();
        let reason = gravest.map(|it| self.concern(it));
        let Some((pace, rest)) = tracking.at_this_pace.zip(tracking.rest.as_ref()) else {
            return self.say(match reason {
                Some(reason) => message!("year.course.ended_off", reason = reason),
                None => message!("year.course.ended"),
            });
        };
        let state = match gravest {
            None => message!("year.course.on"),
            Some(Concern::FewDonors(_) | Concern::RecentFall(_) | Concern::Unmet(_)) => {
                message!("year.course.behind")
            }
            Some(Concern::HighDemand(..) | Concern::Overspent(_)) => message!("year.course.off"),
            Some(Concern::LowIssues(..) | Concern::DonorsUnknown) => message!("year.course.unsure"),
        };
        let patients = match pace.patients_short < 0.5 {
            true => message!("year.patients.served"),
            false => message!(
                "year.patients.short",
                count = Argument::Whole(pace.patients_short)
            ),
        };
        let months_left = (tracking.months.len() - tracking.months_past) as f64;
        let [now, best] = [pace.donors, donors_of(rest)].map(|it| (it / months_left).round());
        let short = rest
            .point
            .outcome
            .as_ref()
            .map_or(0.0, |it| it.patients_short);
        let gain = pace.patients_short - short;
        let change = match gravest {
            _ if gain < -0.5 && rest.point.is_rationed() => message!("year.change.budget"),
            _ if gain >= (0.05 * pace.patients_short).max(1.0) => match best > 1.01 * now {
                true => message!("year.change.donors"),
                false => message!("year.change.mix"),
            },
            None => message!("year.change.nothing"),
            Some(Concern::Overspent(_)) => message!("year.change.costs"),
            Some(Concern::LowIssues(..) | Concern::DonorsUnknown) => {
                message!("year.change.figures")
            }
            Some(_) if pace.patients_short >= 0.5 => message!("year.change.limits"),
            Some(_) => message!("year.change.watch"),
        };
        let change = change
            .with("now", now)
            .with("best", best)
            .with("short", Argument::Whole(short));
        let state = match reason {
            Some(reason) => state.with("reason", reason),
            None => state,
        };
        let sentence = message!("year.course", state = state, change = change);
        self.say(sentence.with("patients", patients.with("last", last)))
    }

    /// The lesser concerns, and the supplies that the best plan for the rest would add.
    pub fn course_remarks(&self, tracking: &Tracking) -> Vec<String> {
        let others = Vec::from_iter(tracking.concerns.iter().skip(1).map(|it| self.concern(it)));
        let extra = tracking.extra_supplies.iter();
        let extra = Vec::from_iter(extra.map(|(id, &amount)| {
            message!(
                "year.extra.item",
                quantity = amount,
                supply = self.supply_name(id)
            )
        }));
        let remarks = [
            (!others.is_empty()).then(|| message!("year.course.also", reasons = others)),
            (!extra.is_empty()).then(|| message!("year.extra", supplies = extra)),
        ];
        remarks
            .into_iter()
            .flatten()
            .map(|it| self.say(it))
            .collect()
    }

    /// The most pressing thing to do on this date.
    pub fn next_step(&self, tracking: &Tracking, today: Date) -> Option<String> {
        let first_day = tracking.first_day;
        let unreported = first_day.year_month().after(tracking.months_past);
        if tracking.months_past == tracking.months.len() {
            return None;
        }
        // Figures that are entered ahead of the clock say that their months are past.
        let today = if tracking.months_past > 0 {
            today.max(Date::first_of(unreported))
        } else {
            today
        };
        let first_open_day = Date::first_of(unreported).days_since(first_day);
        let gaps = tracking.supplies.iter().filter_map(|(id, plan)| {
            let day = (first_open_day..plan.stock.len()).find(|&day| plan.stock[day] < -0.5)?;
            Some((first_day.after(day), id))
        });
        if let Some((date, id)) = gaps.min() {
            return Some(self.say(message!(
                "year.next.gap",
                supply = self.supply_name(id),
                date = self.date(date)
            )));
        }
        // Once the year is under way, an order that was due long ago has most likely been placed.
        let is_open = |order: &Order| {
            (today < first_day && tracking.months_past == 0)
                || order.order_by.after(ORDER_NOTICE) >= today
                    && order.due >= Date::first_of(unreported)
        };
        match self.next_order(&tracking.supplies, &is_open) {
            Some((order, sentence)) if order.order_by <= today.after(ORDER_NOTICE) => {
                Some(sentence)
            }
            _ if unreported < today.year_month() => Some(self.say(message!(
                "year.next.figures",
                month = self.month(unreported)
            ))),
            later => later.map(|it| it.1),
        }
    }

    pub fn course_figures(&self, tracking: &Tracking) -> Vec<KeyFigure> {
        let figure = |id, label: Message, value, note: Message| KeyFigure {
            id,
            label: self.say(label),
            value,
            note: self.say(note),
        };
        let (so_far, mut figures) = (&tracking.so_far, Vec::new());
        let whole = |number: f64| self.words.fixed(number, 0);
        if so_far.donors.ratio.is_some() {
            let planned = message!("year.planned", figure = whole(so_far.donors.planned));
            figures.push(figure(
                "donors-so-far",
                message!("year.donors_so_far"),
                whole(so_far.donors.actual),
                planned,
            ));
        }
        if so_far.spent.ratio.is_some() {
            let planned = message!("year.planned", figure = self.money(so_far.spent.planned));
            figures.push(figure(
                "spent-so-far",
                message!("year.spent_so_far"),
                self.money(so_far.spent.actual),
                planned,
            ));
        }
        if so_far.unmet > 0.0 {
            let note = message!("year.unmet.note");
            figures.push(figure(
                "unmet-so-far",
                message!("year.unmet_so_far"),
                whole(so_far.unmet),
                note,
            ));
        }
        let best = tracking
            .rest
            .as_ref()
            .and_then(|it| it.point.outcome.as_ref());
        if let Some((pace, best)) = tracking.at_this_pace.zip(best) {
            let note = message!("year.with_best", need = self.need(best.need_met));
            figures.push(figure(
                "pace-need",
                message!("year.need_at_pace"),
                self.need(pace.need_met),
                note,
            ));
        }
        figures
    }

    /// The units issued in some months, by component.
    pub fn units_issued(&self, actuals: &[Actual]) -> Table {
        let is_given = |id: &&String| actuals.iter().any(|it| it.issued.contains_key(*id));
        let ids = Vec::from_iter(
            self.case
                .components
                .iter()
                .map(|it| &it.id)
                .filter(is_given),
        );
        let mut table = self.table(message!("year.issued"), [message!("days.chart.month")]);
        table
            .heads
            .extend(ids.iter().map(|id| self.component_name(id)));
        for actual in actuals {
            let month = YearMonth::parse(&actual.month).map(|it| self.month(it));
            let units = ids
                .iter()
                .map(|&id| actual.issued.get(id).copied().map(Cell::Whole).into());
            table
                .rows
                .push([month.into()].into_iter().chain(units).collect());
        }
        table
    }

    pub fn so_far(&self, tracking: &Tracking) -> Table {
        let heads = [
            message!("days.figure"),
            message!("year.head.planned"),
            message!("year.head.actual"),
            message!("year.head.ratio"),
            message!("year.head.outlook"),
        ];
        let (mut table, so_far) = (self.table(message!("year.so_far"), heads), &tracking.so_far);
        let mut add = |label: Message, it: &Progress, outlook: Option<f64>| {
            let figures = [
                Cell::Whole(it.planned),
                Cell::Whole(it.actual),
                it.ratio.map(Cell::Percent).into(),
            ];
            let figures = figures.map(|cell| it.ratio.map(|_| cell).into());
            let row = [self.say(label).into()].into_iter().chain(figures);
            if it.ratio.is_some() || outlook > Some(0.0) {
                table
                    .rows
                    .push(row.chain([outlook.map(Cell::Whole).into()]).collect());
            }
        };
        add(message!("days.donors"), &so_far.donors, None);
        add(
            self.in_currency(message!("year.bid.running")),
            &so_far.spent,
            None,
        );
        for (id, progress) in &so_far.components {
            let label = message!("year.need_of", component = self.component_noun(id));
            add(label, progress, Some(tracking.outlook[id]));
        }
        table.note = Some(self.say(message!("year.so_far.note")));
        table
    }

    /// Each method's donors in the best plan for the months that are left.
    pub fn rest_of_year(&self, tracking: &Tracking) -> Table {
        let heads = [
            message!("report.method"),
            message!("year.head.adopted"),
            message!("year.head.best"),
            message!("year.head.monthly"),
        ];
        let mut table = self.table(message!("year.rest"), heads);
        let left = &tracking.months[tracking.months_past..];
        let row = |name: String, adopted: u64, best: u64| {
            vec![
                name.into(),
                adopted.into(),
                best.into(),
                Cell::Whole(best as f64 / left.len() as f64),
            ]
        };
        if let Some(rest) = &tracking.rest {
            for (id, targets) in &rest.plan.targets {
                let adopted = left.iter().map(|it| it.donors[id]).sum();
                table.rows.extend(
                    (adopted + targets.period > 0)
                        .then(|| row(self.method_name(id), adopted, targets.period)),
                );
            }
            let adopted = left.iter().map(|it| it.all_donors()).sum();
            table.total = Some(row(
                self.say(message!("report.total")),
                adopted,
                donors_of(rest) as u64,
            ));
        }
        table
    }
}
