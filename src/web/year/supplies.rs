//! Each supply's stock running down, with its orders.

use crate::{
    case::ById,
    files::order_calendar,
    page::{EditorAction, Section},
    planner::{Date, SupplyPlan},
    web::{
        data::use_workspace,
        parts::{ChartView, Select},
        use_app,
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub first_day: Date,
    pub months: usize,
    pub supplies: ById<SupplyPlan>,
}

#[component]
pub fn Supplies(props: &Props) -> Html {
    let (app, workspace, chosen) = (use_app(), use_workspace(), use_state_eq(|| None));
    let (report, supplies) = (app.report(), &props.supplies);
    let edit = workspace.on_click(EditorAction::Go(Section::Supplies));
    let most_urgent = report.orders_by_date(supplies).first().map_or(0, |it| it.0);
    let index = chosen
        .filter(|&it| it < supplies.len())
        .unwrap_or(most_urgent);
    let Some((id, plan)) = supplies.get_index(index) else {
        return html! {
            <div class="notice">
                <p>{say!(app, "year.no_supplies")}</p><button onclick={edit}>{say!(app, "year.add_supplies")}</button>
            </div>
        };
    };
    let calendar = order_calendar(report, props.first_day, supplies, Date::today());
    let has_orders = calendar.is_some();
    let download = move |_| {
        let bytes = calendar.clone().unwrap_or_default().into_bytes();
        workspace.save_file(message!("year.file.orders"), "ics", async { Ok(bytes) });
    };
    let options = Vec::from_iter(supplies.keys().map(|id| report.supply_name(id)));
    html! {
        <section class="overview" id="supplies">
            <ChartView chart={report.supply_chart(props.first_day, props.months, id, plan)} table={report.orders(supplies)} />
            <div class="side">
                <div class="panel controls">
                    <Select label={say!(app, "year.supply")} {options} chosen={index} onchange={move |it| chosen.set(Some(it))} />
                    <p class="note">{report.supply_sentence(plan)}</p>
                    <button disabled={!has_orders} onclick={download}>{say!(app, "year.download.calendar")}</button>
                    <button onclick={edit}>{say!(app, "year.edit_supplies")}</button>
                </div>
            </div>
        </section>
    }
}
