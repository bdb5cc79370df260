//! A step's sliders, one of which may play by itself.

use crate::{
    lesson::Control,
    web::{App, parts::written::slider},
};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// `set` takes a control's index and its new value.
#[hook]
pub fn use_controls(
    app: &App,
    controls: &[Control],
    values: &[f64],
    set: Callback<(usize, f64)>,
) -> Html {
    let playing = use_state_eq(|| false);
    let player = controls.iter().position(|it| it.plays_in.is_some());
    let tick = player.filter(|_| *playing).map(|index| {
        let ([least, most], step) = (controls[index].range, controls[index].step);
        let pause = controls[index].plays_in.unwrap_or(0.0) * step / (most - least + step);
        (index, values[index] + step, most, pause)
    });
    let (advance, stop) = (set.clone(), playing.setter());
    use_effect_with(tick, move |tick| {
        let timeout = tick.and_then(|(index, next, most, pause)| {
            stop.set(next <= most);
            let advance = move || advance.emit((index, next));
            (next <= most).then(|| Timeout::new((1000.0 * pause) as u32, advance))
        });
        move || drop(timeout)
    });
    let sliders = controls.iter().enumerate().map(|(index, control)| {
        let (value, step) = (values[index], control.step);
        let shown = app.words.number(value);
        let [at, least, most] =
            [value, control.range[0], control.range[1]].map(|it| (it / step).round() as i32);
        let stop = playing.setter();
        let oninput = set.reform(move |steps: i32| {
            stop.set(false);
            (index, f64::from(steps) * step)
        });
        slider(app.say(&control.label), shown, at, (least, most), oninput)
    });
    let button = player.map(|index| {
        let (playing, set, least) = (playing.clone(), set.clone(), controls[index].range[0]);
        let label = match *playing {
            true => say!(app, "lesson.pause"),
            false => say!(app, "lesson.play"),
        };
        let onclick = move |_| {
            if !*playing {
                set.emit((index, least));
            }
            playing.set(!*playing);
        };
        html! { <button {onclick}>{label}</button> }
    });
    html! {
        if !controls.is_empty() {
            <div class="controls">{button}{for sliders}</div>
        }
    }
}
