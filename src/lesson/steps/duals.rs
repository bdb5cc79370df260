//! How one optimality cut comes from the scenarios' dual values.

use super::benders::{chart, written};
use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step},
    report::Cell,
    text::Message,
};

pub struct OneCut;

impl Step for OneCut {
    fn address(&self) -> &'static str {
        "duals"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.duals"), message!("lesson.duals.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.duals.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let room = &lesson.classroom;
        let [penalty, whole_blood, apheresis, saving] = [
            room.penalty,
            room.whole_blood_cost,
            room.apheresis_cost,
            room.saving_by_apheresis(),
        ]
        .map(|it| lesson.whole(it));
        let sum = format!("{penalty} + {whole_blood} − {apheresis} = {saving}");
        vec![
            lesson.text(message!("lesson.duals.text", capacity = room.capacity)),
            lesson.text(message!("lesson.duals.rule", sum = sum)),
            lesson.formula(
                "θ ≥ 1/N ∑_n [ Q_n − # λ_n ( y − ŷ ) ]",
                &[room.capacity],
                message!("lesson.duals.formula"),
            ),
        ]
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        vec![Control::machines(message!("lesson.duals.tried"), room, 1.0)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (room, tried) = (&lesson.classroom, values[0]);
        let cut = room.cut(tried as u32);
        let mut table = lesson.recourse_table(cut.machines);
        table.heads.push("λ".to_owned());
        for (row, demand) in table.rows.iter_mut().zip(&room.demands) {
            row.push(Cell::Whole(room.dual_value(tried, *demand)));
        }
        let columns = table.heads.len();
        table.sum(
            lesson.say(message!("lesson.duals.sum")),
            columns - 2..columns,
        );
        let [total, capacity, duals] = [
            cut.total_at(tried),
            room.capacity,
            cut.saving / room.capacity,
        ]
        .map(|it| lesson.whole(it));
        let count = room.demands.len();
        let sentence = message!(
            "lesson.duals.cut",
            sum = format!(
                "θ ≥ [{total} − {capacity} × {duals} × (y\u{a0}−\u{a0}{tried})]\u{a0}/\u{a0}{count}"
            ),
            cut = written(lesson, &cut)
        );
        Figures {
            table: Some(table),
            charts: vec![(chart(lesson, &[cut], room.most_machines + 1), None)],
            sentences: vec![lesson.say(sentence)],
            ..Figures::default()
        }
    }
}
