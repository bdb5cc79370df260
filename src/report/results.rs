//! All the results of a run, for a workbook.

use super::{Report, Table, WrittenAnswer};
use crate::planner::{Curve, Plan};
use serde::{Deserialize, Serialize};

/// The tables of one sheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chapter {
    pub name: String,
    pub tables: Vec<Table>,
}

impl Report<'_> {
    /// The curve, the plan behind the point with this index, today's plan against the best, and the
    /// settings that make them again. Each sheet opens with the serious warnings, `trial` among them.
    pub fn results(
        &self,
        curve: &Curve,
        chosen: Option<(usize, &Plan)>,
        today: Option<WrittenAnswer>,
        settings: Table,
        trial: Option<String>,
    ) -> Vec<Chapter> {
        let chapter = |name, tables| Chapter {
            name: self.say(name),
            tables,
        };
        let front = &curve.front;
        let mut front_tables = vec![self.front(front), self.coverage(front), self.mix(front)];
        front_tables.extend((!front.unmet.is_empty()).then(|| self.shortages(&front.unmet)));
        let mut chapters = vec![chapter(message!("workbook.front"), front_tables)];
        let mut warnings = self.case_warnings();
        warnings.extend(trial);
        if let Some((index, plan)) = chosen {
            let point = &front.points[index];
            let mut remarks = vec![self.sentence(point)];
            remarks.extend(self.reasons(curve, index));
            remarks.extend(self.if_kept(plan));
            warnings.extend(self.sentences_of(curve.warnings_at(index)));
            warnings.extend(self.sentences_of(point.status_warning()));
            let mut tables = vec![Table {
                note: Some(remarks.join(" ")),
                ..self.summary(point)
            }];
            if let Some(outcome) = &point.outcome {
                tables.extend([
                    self.need_by_component(outcome, plan),
                    self.need_from_demand(plan),
                    self.cost_parts(outcome),
                ]);
            }
            tables.extend([self.machines(plan), self.donors_by_group(plan)]);
            tables.push(self.shortages(&plan.shortages));
            tables.retain(|table| !table.rows.is_empty());
            chapters.extend([
                chapter(message!("workbook.plan"), tables),
                chapter(
                    message!("workbook.issues"),
                    [self.issues(plan), vec![self.balances(plan)]].concat(),
                ),
                chapter(message!("workbook.targets"), self.targets_at(point, plan)),
            ]);
        }
        if let Some(WrittenAnswer { sentences, tables }) = today {
            let mut summary = self.table(message!("what_if.today"), []);
            summary.note = Some(sentences.join(" "));
            chapters.push(chapter(
                message!("plan.today"),
                [vec![summary], tables].concat(),
            ));
        }
        chapters.retain(|chapter| !chapter.tables.is_empty());
        for chapter in chapters.iter_mut().filter(|_| !warnings.is_empty()) {
            let mut table = self.table(message!("report.cautions"), []);
            table.note = Some(warnings.join("\n"));
            chapter.tables.insert(0, table);
        }
        chapters.push(chapter(message!("workbook.settings"), vec![settings]));
        chapters
    }
}
