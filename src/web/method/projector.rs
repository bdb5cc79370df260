//! The lesson on a projector: the whole screen, and charts that fill what room a slide leaves them.

use super::lesson::address;
use crate::{
    lesson::Screen,
    report::chart::{Chart, Layout, SUBPIXELS, Theme},
    text::Catalogue,
    web::{App, browser, use_app},
};
use gloo_events::EventListener;
use plotters_canvas::CanvasBackend;
use std::rc::Rc;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, MediaQueryList, ResizeObserver};
use yew::prelude::*;

/// `www/projector.css` sizes the type by the screen while the root has this attribute.
const PROJECTING: &str = "data-projecting";
/// A chart's letters are of their usual size under a caption that is this many pixels high.
const USUAL_CAPTION: f64 = 18.0;

pub fn link(app: &App, index: usize) -> Html {
    // A browser gives the whole screen only in answer to a click. Without it the window serves.
    let onclick = |_| {
        let root = browser::document().document_element();
        root.map(|root| root.request_fullscreen());
    };
    html! {
        <a class="button project" href={address(index, true)} {onclick}>{say!(app, "lesson.project")}</a>
    }
}

#[hook]
pub fn use_whole_screen(is_projected: bool) {
    use_effect_with(is_projected, |&is_projected| {
        let document = browser::document();
        let root = document.document_element().filter(|_| is_projected);
        let listener = root.as_ref().map(|root| {
            root.set_attribute(PROJECTING, "").ok();
            // On the whole screen the browser keeps Escape for itself, and this is all that the page hears.
            EventListener::new(&document, "fullscreenchange", |_| {
                let screen = Screen::of_fragment(&browser::fragment());
                if let (Screen::Step { index, .. }, None) =
                    (screen, browser::document().fullscreen_element())
                {
                    browser::go_to(&address(index, false));
                }
            })
        });
        move || {
            drop(listener);
            if let Some(root) = root {
                root.remove_attribute(PROJECTING).ok();
                if document.fullscreen_element().is_some() {
                    document.exit_fullscreen();
                }
            }
        }
    });
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub chart: Rc<Chart>,
}

#[component]
pub fn FittedChart(props: &Props) -> Html {
    let (app, canvas, caption) = (use_app(), use_node_ref(), use_node_ref());
    let (nodes, words) = ([canvas.clone(), caption.clone()], app.words.clone());
    use_effect_with(props.chart.clone(), move |chart| {
        let (chart, element) = (chart.clone(), nodes[0].cast());
        let draw = Rc::new(move || paint(&nodes, &chart, &words).unwrap_or_default());
        let on_theme = draw.clone();
        let listener = darkness().map(|it| EventListener::new(&it, "change", move |_| on_theme()));
        // An observer also reports the first size that it sees.
        let on_resize = Closure::<dyn Fn()>::new(move || draw());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        if let (Some(observer), Some(element)) = (&observer, element) {
            observer.observe(&element);
        }
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop((on_resize, listener));
        }
    });
    let title = &props.chart.title;
    html! {
        <figure class="fitted">
            <figcaption ref={caption}>{title}</figcaption>
            <div><canvas ref={canvas} role="img" aria-label={title.clone()} /></div>
        </figure>
    }
}

fn darkness() -> Option<MediaQueryList> {
    browser::window()
        .match_media("(prefers-color-scheme: dark)")
        .ok()?
}

/// Draws the chart at the canvas's size, with letters that grow as its caption's do.
fn paint([canvas, caption]: &[NodeRef; 2], chart: &Chart, words: &Catalogue) -> Option<()> {
    let canvas: HtmlCanvasElement = canvas.cast()?;
    let scale = f64::from(caption.cast::<web_sys::Element>()?.client_height()) / USUAL_CAPTION;
    let size = [canvas.client_width(), canvas.client_height()];
    let [width, height] = size.map(|it| f64::from(it) / scale);
    if size.contains(&0) || scale == 0.0 {
        return None;
    }
    let mut fitted = chart.clone();
    fitted.height += height - Layout::new(chart, words, width).height;
    let ratio = scale * browser::window().device_pixel_ratio();
    canvas.set_width((width * ratio).round() as u32);
    canvas.set_height((height * ratio).round() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_line_join("round");
    context.scale(ratio / SUBPIXELS, ratio / SUBPIXELS).ok()?;
    let is_dark = darkness().is_some_and(|it| it.matches());
    let theme = if is_dark { Theme::Dark } else { Theme::Light };
    Layout::new(&fitted, words, width).draw(CanvasBackend::with_canvas_object(canvas)?, theme);
    Some(())
}
