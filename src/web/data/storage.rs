//! The browser's storage, behind the editor's trait.

use crate::{
    page::cases::{SavedCases, Storage, StorageError},
    web::browser,
};

/// `None` where the browser refuses this page any storage.
struct Browser(Option<web_sys::Storage>);

pub fn saved_cases() -> SavedCases {
    let window = browser::window();
    let [shared, tab] = [window.local_storage(), window.session_storage()]
        .map(|storage| Box::new(Browser(storage.ok().flatten())));
    SavedCases::new(shared, tab)
}

impl Storage for Browser {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else {
            return Vec::new();
        };
        let indices = 0..storage.length().unwrap_or(0);
        indices
            .filter_map(|index| storage.key(index).ok()?)
            .collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: Option<&str>) -> Result<(), StorageError> {
        let storage = self.0.as_ref().ok_or(StorageError::Blocked)?;
        let written = match text {
            Some(text) => storage.set_item(key, text),
            None => storage.remove_item(key),
        };
        written.map_err(|error| {
            let name = js_sys::Reflect::get(&error, &"name".into()).ok();
            match name.and_then(|name| name.as_string()).as_deref() {
                Some("QuotaExceededError") => StorageError::Full,
                _ => StorageError::Blocked,
            }
        })
    }
}
