//! What the page needs of the browser and of `www/boot.js`.

use crate::text::{Catalogue, Language, Separators};
use futures_util::future::{AbortHandle, abortable};
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::{JsCast, prelude::wasm_bindgen};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, Document, HtmlAnchorElement, Url, Window};

#[wasm_bindgen(js_namespace = hemoplan)]
extern "C" {
    /// Replaces the page with an apology and these details.
    pub fn crash(details: &str);
    #[wasm_bindgen(js_name = language)]
    fn language_code() -> String;
    #[wasm_bindgen(js_name = loadLanguage)]
    fn load_language(code: &str) -> Promise;
    #[wasm_bindgen(js_name = startWorker)]
    pub fn start_worker(name: &str) -> Promise;
    /// Records a `performance.measure` that ends now.
    pub fn measure(name: &str, started: f64);
    /// The first example's headline and charts, as markup, for as long as the HTML's own are on show.
    #[wasm_bindgen(js_name = prerenderedOverview)]
    pub fn prerendered_overview() -> Option<String>;
    #[wasm_bindgen(js_name = updateWaiting)]
    pub fn update_waiting() -> bool;
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
    #[wasm_bindgen(js_name = isOneFile)]
    pub fn is_one_file() -> bool;
    #[wasm_bindgen(js_name = takeStoredFile)]
    fn take_stored_bytes(name: &str) -> Promise;
    /// Asks the browser, once, not to clear this site's storage by itself.
    #[wasm_bindgen(js_name = persistStorage)]
    pub fn persist_storage();
}

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The address's fragment, with its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn go_to(fragment: &str) {
    window().location().set_hash(fragment).ok();
}

/// Corrects the address, with no new step for Back.
pub fn replace_fragment(fragment: &str) {
    if let Ok(history) = window().history() {
        let state = wasm_bindgen::JsValue::NULL;
        history
            .replace_state_with_url(&state, "", Some(fragment))
            .ok();
    }
}

/// The file of this name that an earlier release left under review. It is given once.
pub async fn take_stored_file(name: &str) -> Option<Vec<u8>> {
    let bytes = JsFuture::from(take_stored_bytes(name)).await.ok()?;
    Some(bytes.dyn_into::<Uint8Array>().ok()?.to_vec())
}

/// The year, the month from 1 and the day of the month, where the user is.
pub fn today() -> [u32; 3] {
    let now = js_sys::Date::new_0();
    [now.get_full_year(), now.get_month() + 1, now.get_date()]
}

/// Milliseconds since the page opened.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now())
}

/// The language last chosen, or else the browser's.
pub fn language() -> Language {
    Language::from_tag(&language_code()).unwrap_or_default()
}

/// Fetches a language's messages, with the separators of the reader's region, and remembers it.
pub async fn catalogue(language: Language) -> Option<Catalogue> {
    let loaded = JsFuture::from(load_language(language.code())).await.ok()?;
    let loaded: Array = loaded.unchecked_into();
    let mut words = Catalogue::from_json(language, &loaded.get(0).as_string()?)?;
    let mark = |index| loaded.get(index).as_string()?.chars().next();
    if let (Some(thousands), Some(decimal)) = (mark(1), mark(2)) {
        words.separators = Separators { thousands, decimal };
    }
    Some(words)
}

/// A seed short enough to write down.
pub fn random_seed() -> u64 {
    u64::from(getrandom::u32().unwrap_or(now() as u32) % 1_000_000)
}

/// Offers bytes as a file to save.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options);
    if let Ok(url) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        download_url(name, &url);
        // Some browsers read the address only once the user has chosen a folder.
        let release = move || drop(Url::revoke_object_url(&url));
        gloo_timers::callback::Timeout::new(600_000, release).forget();
    }
}

pub fn download_url(name: &str, url: &str) {
    if let Ok(link) = document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(url);
        link.set_download(name);
        link.click();
    }
}

/// A future that runs until it ends or this is dropped.
pub struct Running(AbortHandle);

pub fn spawn(future: impl Future<Output = ()> + 'static) -> Running {
    let (future, handle) =
        abortable(Box::pin(future) as std::pin::Pin<Box<dyn Future<Output = ()>>>);
    spawn_local(async {
        future.await.ok();
    });
    Running(handle)
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.abort();
    }
}
