//! A student's arithmetic. It reads only the words on the page, shares no code with the lesson or the
//! solver, and solves each second stage by trying every corner of its feasible region.

use regex_lite::Regex;

#[derive(Clone, Debug)]
pub struct Problem {
    pub whole_blood: f64,
    pub apheresis: f64,
    pub eligible: f64,
    pub price: f64,
    pub capacity: f64,
    pub penalty: f64,
    pub cap: f64,
    pub demands: Vec<f64>,
}

/// Far more machines than any problem can use. No slide limits them.
const MANY: u32 = 8;

/// The numbers in an English text.
pub fn numbers(text: &str) -> Vec<f64> {
    thread_local!(static NUMBER: Regex = Regex::new(r"\d+(,\d{3})*(\.\d+)?").unwrap());
    let read = |it: regex_lite::Match| it.as_str().replace(',', "").parse().unwrap();
    NUMBER.with(|number| number.find_iter(text).map(read).collect())
}

pub fn mean(figures: impl IntoIterator<Item = f64>) -> f64 {
    let figures = Vec::from_iter(figures);
    figures.iter().sum::<f64>() / figures.len() as f64
}

/// The counts that tie for the least cost, and that cost.
pub fn cheapest(most: u32, cost: impl Fn(f64) -> f64) -> (Vec<f64>, f64) {
    let costs = Vec::from_iter((0..=most).map(f64::from).map(|it| (it, cost(it))));
    let least = costs.iter().map(|it| it.1).fold(f64::MAX, f64::min);
    let ties = costs.iter().filter(|it| it.1 < least + 1e-6);
    (ties.map(|it| it.0).collect(), least)
}

impl Problem {
    /// From the strip of data at the head of a slide or of the homework.
    pub fn read(givens: &[[String; 2]], demands: &str) -> Self {
        let texts = Vec::from_iter(givens.iter().map(|[_, text]| text.as_str()));
        let [
            whole_blood,
            1.0,
            apheresis,
            2.0,
            percent,
            price,
            capacity,
            penalty,
            cap,
        ] = numbers(&texts.join(" "))[..]
        else {
            panic!("{givens:?}")
        };
        Self {
            whole_blood,
            apheresis,
            eligible: percent / 100.0,
            price,
            capacity,
            penalty,
            cap,
            demands: numbers(demands),
        }
    }

    pub fn over(&self, demands: &[f64]) -> Self {
        let demands = demands.to_vec();
        Self {
            demands,
            ..self.clone()
        }
    }

    /// The mean cost of the same donors in each of some demands, if the limits allow those donors.
    pub fn cost_of(&self, y: f64, [w, a]: [f64; 2], demands: &[f64]) -> Option<f64> {
        let slacks = [
            w,
            a,
            self.capacity * y - a,
            self.eligible * (w + a) - a,
            self.cap - w - a,
        ];
        let short = mean(demands.iter().map(|it| (it - w - 2.0 * a).max(0.0)));
        let cost = self.whole_blood * w + self.apheresis * a + self.penalty * short;
        slacks.iter().all(|it| *it > -1e-7).then_some(cost)
    }

    /// The least such cost.
    pub fn second_stage(&self, y: f64, demands: &[f64]) -> f64 {
        // Each is a line p·w + q·a = r.
        let mut lines = vec![
            [1.0, 0.0, 0.0],
            [0.0, 1.0, 0.0],
            [0.0, 1.0, self.capacity * y],
            [self.eligible, self.eligible - 1.0, 0.0],
            [1.0, 1.0, self.cap],
        ];
        lines.extend(demands.iter().map(|it| [1.0, 2.0, *it]));
        let mut least = f64::MAX;
        for [p, q, r] in &lines {
            for [s, t, u] in lines.iter().filter(|[s, t, _]| p * t > q * s) {
                let corner = [r * t - q * u, p * u - r * s].map(|it| it / (p * t - q * s));
                least = least.min(self.cost_of(y, corner, demands).unwrap_or(f64::MAX));
            }
        }
        least
    }

    pub fn q(&self, y: f64, demand: f64) -> f64 {
        self.second_stage(y, &[demand])
    }

    pub fn expected_q(&self, y: f64) -> f64 {
        mean(self.demands.iter().map(|it| self.q(y, *it)))
    }

    pub fn cost(&self, y: f64) -> f64 {
        self.price * y + self.expected_q(y)
    }

    pub fn best(&self) -> (Vec<f64>, f64) {
        cheapest(MANY, |y| self.cost(y))
    }

    /// What a sliver of a machine more would save, for each whole machine. A negative sliver looks back.
    pub fn saving(&self, y: f64, sliver: f64) -> f64 {
        (self.expected_q(y) - self.expected_q(y + sliver)) / sliver
    }

    pub fn wait_and_see(&self) -> f64 {
        mean(self.demands.iter().map(|it| self.over(&[*it]).best().1))
    }

    pub fn best_for_mean(&self) -> Vec<f64> {
        self.over(&[mean(self.demands.clone())]).best().0
    }

    pub fn firm_targets(&self) -> f64 {
        cheapest(MANY, |y| {
            self.price * y + self.second_stage(y, &self.demands)
        })
        .1
    }
}
