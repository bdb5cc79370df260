//! Joins each language's message files into the one catalogue that the program embeds.

use std::{collections::BTreeMap, env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=locales");
    let output = env::var("OUT_DIR")?;
    for language in fs::read_dir("locales")? {
        let language = language?;
        if !language.path().is_dir() {
            continue;
        }
        let mut catalogue = BTreeMap::<String, String>::new();
        for file in fs::read_dir(language.path())? {
            let path = file?.path();
            if path.extension().is_none_or(|extension| extension != "json") {
                continue;
            }
            let messages: BTreeMap<String, String> = serde_json::from_slice(&fs::read(&path)?)
                .map_err(|error| format!("{}: {error}", path.display()))?;
            for (key, text) in messages {
                if catalogue.insert(key.clone(), text).is_some() {
                    return Err(format!("{}: {key} is defined twice", path.display()).into());
                }
            }
        }
        let target = Path::new(&output).join(language.file_name());
        fs::write(
            target.with_extension("json"),
            serde_json::to_vec(&catalogue)?,
        )?;
    }
    Ok(())
}
