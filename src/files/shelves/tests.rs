//! Every figure here is invented, and each expected stock is written out by hand.

use super::*;
use crate::{
    case::{ById, examples},
    files::{mapping_file::answers_by_key, read_shelves},
    text::{Catalogue, Language},
};
use serde_json::Value;

/// The stock on 20 March 2026, as `red_cells:O+ 24 2; plasma:A 5`, or else why there is none.
fn stock_of(example: &str, file: impl AsRef<[u8]>, answers: &str) -> Result<String, String> {
    let case = examples::load(example).unwrap();
    let (instance, words) = (
        Instance::new(&case).unwrap(),
        Catalogue::embedded(Language::English),
    );
    let pairs = answers.split("; ").filter_map(|own| own.rsplit_once('='));
    let answers = answers_by_key(&ById::from_iter(
        pairs.map(|own| (own.0.into(), own.1.into())),
    ));
    let today = Date::new(2026, 3, 20).unwrap();
    let say = |problems: Vec<Problem>| {
        Vec::from_iter(problems.iter().map(|own| own.describe(&words))).join("\n")
    };
    let shelves = read_shelves(file.as_ref(), &case, today, &answers.unwrap()).map_err(say)?;
    if shelves.stock.is_empty() {
        return Err(say(
            shelves.refusal(|own| Problem::error(Place::Whole, own.prompt.clone()))
        ));
    }
    let line = |own: &StockLine| {
        let days = own.days_left.map(|days| format!(" {days}"));
        format!(
            "{} {}{}",
            instance.label(own.product),
            own.units,
            days.unwrap_or_default()
        )
    };
    Ok(sorted(shelves.stock.iter().map(line)))
}

fn district(file: impl AsRef<[u8]>) -> Result<String, String> {
    stock_of("district", file, "")
}

fn sorted(lines: impl Iterator<Item = String>) -> String {
    let mut lines = Vec::from_iter(lines);
    lines.sort();
    lines.join("; ")
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/fixtures/sheets/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// Reports every file that gives another stock. A bar in a file stands for a new line.
fn assert_all_give(expected: &str, files: &[&str]) {
    let check = |file: &&str| {
        let found = district(file.replace('|', "\n"));
        (found.as_deref() != Ok(expected)).then(|| format!("{file}\n    {found:?}\n"))
    };
    let failures: String = files.iter().filter_map(check).collect();
    assert!(failures.is_empty(), "expected {expected}\n{failures}");
}

/// Each file must be refused with some words, and give the stock with its answers if it has any.
fn assert_asked(files: &[(&str, &str, &str, &str)]) {
    let mut failures = String::new();
    for (file, named, answers, expected) in files {
        let text = file.replace('|', "\n");
        let (open, settled) = (district(&text), stock_of("district", &text, answers));
        if !open.as_ref().is_err_and(|said| said.contains(named))
            || (!answers.is_empty() && settled.as_deref() != Ok(expected))
        {
            failures += &format!("{file}\n    {open:?}\n    {settled:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn each_sample_sheet_gives_its_stock_or_the_question_that_names_its_pitfall() {
    let all: Value = serde_json::from_slice(&fixture("expected.json")).unwrap();
    let sheets = Vec::from_iter(
        all.as_object()
            .unwrap()
            .iter()
            .filter(|own| own.1["command"][0] == "morning"),
    );
    assert_eq!(sheets.len(), 19);
    for (name, expected) in sheets {
        let answers = match name.as_str() {
            "cryo-poor-plasma.csv" => "label:Cryo-poor plasma=ignore",
            _ => "",
        };
        if expected["outcome"] == "ask" || !answers.is_empty() {
            let said = district(fixture(name)).unwrap_err().to_lowercase();
            assert!(
                said.contains(&expected["names"][0].as_str().unwrap().to_lowercase()),
                "{name}: {said}"
            );
        }
        let held = expected["held"].as_object().into_iter().flatten();
        let held = held.map(|(product, units)| format!("{product} {units}"));
        let lines = expected["plain"]
            .as_array()
            .map(|own| Vec::from_iter(own.iter().map(|line| line.as_str().unwrap())).join("\n"));
        let right = lines.map_or_else(|| sorted(held), |lines| district(lines).unwrap());
        if expected["outcome"] != "ask" {
            assert_eq!(
                stock_of("district", fixture(name), answers),
                Ok(right),
                "{name}"
            );
        }
    }
}

#[test]
fn typed_pasted_and_saved_lines_read_alike() {
    assert_all_give(
        "plasma:AB 1200; platelets:+ 6 0; red_cells:O- 12",
        &[
            "Red cells O- 12|plasma AB 1,200|Platelets Rh+ 6 0",
            "component,group,units,days left\r|red_cells,O−,12,\r|Plasma,AB+,1200,\r|platelets,A+,6,0",
            "Glóbulos rojos\t0-\t12|Plasma\tAB\t1 200|Plaquetas\t+\t6\t0|",
            "Red cells O-12|Plasma AB1200|Platelets + 6.0 0",
            "Red cells:|O neg 12||Plasma|AB 1.200|platelets:+ 6 0",
            "Component Group Units Days left|Irradiated red cells O- 12|FFP AB 1200|Platelets O+ 6 0",
            "Stock on 20 March 2026|Fridge 2|O Rh negative red cells 12 units|Plasma,AB,\"1,200\"|Platelets B+ 6 0 days|Total 1218",
            "Existencias a 20 de marzo de 2026|Hematíes;0 neg;12|PFC;AB;1.200|Plaquetas;A+;6;20/03/2026",
            "Red cells,O-,12|Red cells,A-,,20|Plasma,AB,1200|Platelets,+,6,0",
        ],
    );
    assert_eq!(
        stock_of("classroom", "24\nRed cells,,3,2", ""),
        Ok("red_cells:any 24; red_cells:any 3 2".into())
    );
}

#[test]
fn a_line_that_is_not_understood_is_refused_and_never_guessed() {
    assert_asked(&[
        ("Stock", "No stock was found", "", ""),
        ("Tea O+ 3", "“Tea”", "label:Tea=red_cells", "red_cells:O+ 3"),
        ("O+ 3", "Start the line", "", ""),
        (
            "Plasma|A 1|Tea|O 3",
            "“Tea”",
            "label:Tea=ignore",
            "plasma:A 1",
        ),
        ("Plasma A 1|Red cells O+x24", "line 2", "", ""),
        ("Product,O+,A+,B+|RBC,4,n/a,2|FFP,1,2,3", "“n/a”", "", ""),
        ("Red cells O 3", "blood types", "", ""),
        ("Red cells O+ 3.5", "“3.5”", "", ""),
        ("Red cells O+ -3", "“-3”", "", ""),
        ("Red cells O+ 3 4 5", "write only the units", "", ""),
        ("Platelets + 3", "add the days left", "", ""),
        ("Platelets + 3 9", "shelf life is 5", "", ""),
        (
            "Component Group Days left Units|Red cells O+ 16 22",
            "Days left Units",
            "",
            "",
        ),
        (
            "Componente Grupo Unidades Mínimo|Plasma O 16 9",
            "Mínimo",
            "",
            "",
        ),
        (
            "Component,Group,Units|Plasma,A,4|Red cells O+ 12",
            "Red cells O+ 12",
            "",
            "",
        ),
        (
            "Component,Group,Units|Plasma,A,4|Plasma,O,1,219",
            "“D”",
            "",
            "",
        ),
    ]);
}

#[test]
fn days_left_come_from_days_ages_or_dates_in_any_order() {
    assert_all_give(
        "platelets:+ 4 0; red_cells:A- 7 14",
        &[
            "Días restantes;Unidades;Grupo;Hemocomponente|14;7;A-;Glóbulos rojos|0;4;O+;Plaquetas",
            "Product\tBlood type\tDays to expiry\tQty|PRBC\tA neg\t14\t7|RDP\tO pos\t0\t4",
            "Producto;Tipo;Días para vencer;Cantidad|CGR;A negativo;14 días;7,0|Plaquetas;O positivo;0 días;4,0",
            "Item,Group,No. of bags,Expires in|RBC,A-,7,14|Platelets,O+,4,0|RBC,O+,3,-2",
            "Componente;Grupo;Bolsas;Días de almacenamiento|Hematíes;A-;7;21|Plaquetas;B+;4;5|Plaquetas;B+;9;6",
            "Product,Group,Days since collection,In stock|Red cells,A-,21,7|Platelets,O+,5,4",
            "Componente;Grupo;Edad;Existencias|Hematíes;A-;21;7|Plaquetas;B+;5;4",
            "Componente;Grupo;Unidades;Fecha de vencimiento|Hematíes;A-;7;03/04/2026|Plaquetas;B+;4;20/03/2026",
            "Product,Group,Units,Use by|RBC,A-,7,4/3/26|Platelets,B+,4,3/20/26|RBC,B+,2,3/19/26",
            "Producto;Grupo;Caducidad;Uds.|Hematíes;A-;3 de abril de 2026;7|Plaquetas;B+;20-mar-26;4",
            "Product,Group,Units,Exp.|RBC,A-,7,3 Apr|Platelets,B+,4,20 Mar|RBC,O+,5,Expired",
            "Product,Group,Units,Days left|RBC,A-,7,1.4E+01|Platelets,B+,4,today|Checked by,A. Wanjiru,08:15|Page,1",
            "Product,Group,Units,Expiry|RBC,A-,7,46115|Platelets,B+,4,20260320",
            "Product,Group,Units,Expiry|RBC,A-,7,03/04/2569|Platelets,B+,4,20/03/2569",
            "Componente;Grupo;Unidades;Fecha de extracción|Hematíes;A-;7;27.02.2026|Plaquetas;B+;4;15.03.2026",
            "Product,Group,Units,Collected,Expires,Days left|RBC,A-,7,2026-02-27,2026-04-03 23:59,15|Platelets,B+,4,2026-03-15,2026-03-20 23:59,1",
            "Componente;ABO;Rh;Unidades;Días|Hematíes;A;-;7;14|Plaquetas;O;+;4;0",
            "Component,Group,Units,Days left|RBC,A-,7,14|RBC,B-,-,3|Platelets,O+,1,0|,A+,1,0|,,2,0|,,11",
            "Group,Red cells,,Platelets,|,Units,Days left,Units,Days left|A-,7,14,,|O+,,,4,0",
        ],
    );
    // As 4 March these would have expired over two weeks ago, and as 3 April they have not.
    assert_all_give(
        "red_cells:A- 7 14",
        &[
            "Product,Group,Units,Expiry|RBC,A-,7,03/04/2026",
            "Product,Group,Units,Expiry|RBC,A-,7,04/03/2026",
        ],
    );
    assert_asked(&[
        (
            "Product,Group,Units,Expiry|Plasma,A,7,05/06/2026",
            "05/06/2026",
            "date-order=dmy",
            "plasma:A 7 77",
        ),
        (
            "Product,Group,Units,Expiry|Plasma,A,7,2018-07-25",
            "Gregorian",
            "",
            "",
        ),
        (
            "Product,Group,Units,Expiry|Plasma,A,7,Mar-27",
            "“Mar-27”",
            "",
            "",
        ),
        (
            "Product,Group,Units,Expiry|RBC,A+,7,2026-03-01",
            "Every unit",
            "",
            "",
        ),
        (
            "Product,Group,Units,Date|RBC,A+,7,2026-03-01",
            "“Date”",
            "column:Date=collected",
            "red_cells:A+ 7 16",
        ),
        (
            "Product,Group,Units,Expiry|RBC,A+,7,2026-03-21T23:00:00Z",
            "UTC",
            "date:2026-03-21T23:00:00Z=next-day",
            "red_cells:A+ 7 2",
        ),
        (
            "Product,Group,Units,Hours left|Platelets,A+,7,4",
            "“Hours left”",
            "",
            "",
        ),
        (
            "Product,Group,Units,Shelf life (days)|RBC,A+,7,35",
            "“Shelf life (days)”",
            "",
            "",
        ),
        (
            "Tuote,Ryhmä,Kpl,Ikä|RBC,A+,7,30",
            "“Ikä”",
            "column:Kpl=units; column:Ikä=age",
            "red_cells:A+ 7 5",
        ),
    ]);
}

#[test]
fn counts_are_found_in_any_layout_beside_figures_that_are_not_stock() {
    assert_all_give(
        "plasma:A 1250; plasma:O 30; red_cells:A+ 9; red_cells:O- 4",
        &[
            "Banco de sangre San José|Existencias al 20/03/2026||Componente;Grupo;Unidades|Plasma;A;1.250|Plasma;O;30|Subtotal plasma;;1.280|Hematíes;A+;9|Hematíes;O-;4|TOTAL GENERAL;;1.293||Elaborado por:;Ana",
            "Date:,20/03/2026|No.,Product,Blood group,Quantity,Remarks|1,FFP,A,1 250,|2,FFP,O,30,new freezer|3,PRBC,A Pos,9,|4,PRBC,O Rh(D) Neg,4,|,All,,1293",
            "Hemocomponente;0+;0-;A+;A-;Total|PFC;28;2;1.200;50;1.280|Concentrado de hematíes;-;4;9;;13|Total;28;6;1.209;50;1.293",
            "Grupo;Glóbulos rojos;Plasma fresco congelado|O-;4;2|O+;;28|A+;9;1250|Total;13;1280",
            "Product,O,,A,|,Pos,Neg,Pos,Neg|Red cells,,4,9,|Plasma,28,2,1250,",
            "Plasma|Group,Units|A,1250|O,30||Red cells|Group,Units|A+,9|O-,4",
            "Componente;Grupo;Stock mínimo;Stock actual;Stock máximo|Plasma;A;5;1250;9|Plasma;O;5;30;9|CGR;A+;5;9;9|CGR;O-;2;4;9",
            "Product,Group,On hand,Reorder level,Days of cover,Status|FFP,A,1250,3,90,OK|FFP,O,30,3,8,OK|RBC,A+,9,3,2,Low|RBC,O-,4,3,1,Critical",
            "Componente;Grupo;Existencias;De ellas, reservadas|Plasma;A;1250;0|Plasma;O;30;2|CGR;A+;9;1|CGR;O-;4;1",
            "Componente;Grupo;Disponibles;Reservadas|Plasma;A;1250;0|Plasma;O;28;2|CGR;A+;8;1|CGR;O-;3;1",
            "Product,Group,Total,Crossmatched,Free|FFP,A,1250,0,1250|FFP,O,30,2,28|RBC,A+,9,1,8|RBC,O-,4,1,3",
            "Product,Group,Opening balance,Received,Issued,Expired,Closing balance|FFP,A,1250,0,0,0,1250|FFP,O,20,15,5,0,30|RBC,A+,9,3,2,1,9|RBC,O-,4,1,1,0,4",
            "Product,Group,In stock,Of which expired|FFP,A,1250,|FFP,O,33,3|RBC,A+,10,1|RBC,O-,4,0",
            "Product,Group,Units,Total volume (ml)|FFP,A,1250,250000|FFP,O,30,6000|RBC,A+,9,2500|RBC,O-,4,1100",
            "Componente;Grupo;Estado;Unidades|Plasma;A;Disponible;1250|Plasma;O;Disponible;25|Plasma;O;Reservada;5|Plasma;O;Vencida;8|CGR;A+;Disponible;9|CGR;O-;Disponible;4",
            "Disponibles|Plasma;A;1250|Plasma;O;30|CGR;A+;9|CGR;O-;4||Caducadas, pendientes de eliminar|CGR;O-;6",
            "Product,Group,Units|Out of date stock|RBC,O-,6|Usable stock|FFP,A,1250|FFP,O,30|RBC,A+,8|RBC,O-,4|Reserved|RBC,A+,1|Outdated, do not use|RBC,A+,2",
            "In stock|Plasma|A 1250|O 30|Red cells|A+ 9|O- 4|To be discarded|Plasma|A 3|Red cells|O- 1",
            "Plasma|A 1250|O 30|Expired|O 3|Red cells|A+ 9|O- 4",
            "Aptas|PFC;A;1250|PFC;O;30|CGR;A+;9|CGR;O-;4|Unidades no aptas|CGR;O-;1|Dadas de baja|CGR;O-;2",
            "National Blood Supply Service, St Mary's|No. of units in stock: red cells and plasma|Group,RBC,FFP|A+,9,1250|O-,4,30|All groups,13,1280",
            "Existencias del día 20/03/2026|Código de producto;Producto;Grupo;Bolsas en nevera|E07;PFC;A;1250|E07;PFC;O;30|E03;CGR;A+;9|E03;CGR;O-;4",
            "Stock (excluding expired units)|Product,Group,Units|Plasma,,1280|,A,1250|,O,30|Red cells,,13|,A+,9|,O-,4",
            "Inventario|Componente;Grupo;Unidades|Plasma;A;1250|Plasma;O;30|CGR;A+;9|CGR;O-;4||Unidades vencidas|Componente;Grupo;Unidades|CGR;O-;6",
        ],
    );
}

#[test]
fn a_row_for_each_bag_counts_bags_and_not_their_volumes() {
    assert_all_give(
        "red_cells:O+ 2 3; whole_blood:B- 1 10",
        &[
            "Nº de bolsa;Componente;Grupo;Vence|260101;CGR;O+;23/03/2026|260102;Sangre total;B-;30/03/2026|260103;CGR;O+;23/03/2026",
            "Group,Product,Donation ID,Volume,Days left,Fridge|O+,RBC,W1234 26 001,280,3,A|B-,WB,W1234 26 002,450,10,B|O+,RBC,W1234 26 003,265,3,A",
            "Precinto;Producto;Grupo;Días restantes|X7-0001;CGR;O+;3|X7-0002;ST;B-;10|X7-0003;CGR;O+;3",
            "Donación;Producto;Grupo;Días restantes|2026/001;CGR;O+;3|2026/002;ST;B-;10|2026/003;CGR;O+;3",
            "Código;Producto;Grupo;Cantidad;Días restantes|B-0001;CGR;O+;;3|B-0002;ST;B-;;10|B-0003;CGR;O+;;3",
            "Componente;Grupo;Volumen (mL);Días restantes|CGR;O+;280,5;3|Sangre total;B-;450;10|CGR;O+;265;3",
            "Unit,Product,Group,Expiry,Status|U1001,RBC,O+,2026-03-23,Available|U1002,WB,B-,2026-03-30,Crossmatched|U1003,RBC,O+,2026-03-23,In stock|U1004,RBC,O+,2026-03-23,Issued|U1005,RBC,O+,2026-03-23,Discarded",
            "Product,Group,Quantity,Days left|RBC,O+,280 ml,3|WB,B-,450 ml,10|RBC,O+,265 ml,3",
        ],
    );
    assert_all_give(
        "plasma:A 1; red_cells:O+ 1",
        &["Bag,Product,Group|K-0001,RBC,O+|K-0001,FFP,A+"],
    );
    assert_asked(&[
        (
            "Bolsa;Componente;Grupo;Cantidad|K-001;CGR;O+;280|K-002;CGR;O+;265",
            "“Cantidad”",
            "column:Cantidad=bags",
            "red_cells:O+ 2",
        ),
        (
            "Product,Group,Qty|WB,O+,450|WB,O+,350|WB,O+,450|WB,A+,450|WB,A+,450",
            "millilitres",
            "column:Qty=bags",
            "whole_blood:A+ 2; whole_blood:O+ 3",
        ),
        (
            "Bag no.,Product,Group|K-001,RBC,O+|K-002,RBC,O+|K-001,RBC,O+",
            "“K-001”",
            "repeats=last",
            "red_cells:O+ 2",
        ),
        (
            "Product,Group,Days left|RBC,O+,3|RBC,O+,3",
            "“Days left”",
            "column:Days left=bags",
            "red_cells:O+ 2 3",
        ),
        (
            "Bag no.,Product,Group,Issued to|K-001,RBC,O+,|K-002,RBC,O+,ICU",
            "“Issued to”",
            "column:Issued to=exclude",
            "red_cells:O+ 1",
        ),
        (
            "Bag no.,Product,Group,Notes|K-001,RBC,O+,|K-002,RBC,O+,found damaged by Ana",
            "found damaged",
            "label:found damaged by Ana=ignore",
            "red_cells:O+ 1",
        ),
        (
            "Product,Group,Volume (ml)|RBC,O+,2800|RBC,A+,560",
            "“Volume (ml)”",
            "",
            "",
        ),
    ]);
}

#[test]
fn what_may_not_be_stock_is_a_question_that_quotes_it() {
    assert_asked(&[
        (
            "Componente;Grupo;Días de cobertura|CGR;O+;4,5|CGR;A+;3",
            "“Días de cobertura”",
            "",
            "",
        ),
        (
            "Product,Group,Days of stock|RBC,O+,4|RBC,A+,3",
            "“Days of stock”",
            "",
            "",
        ),
        (
            "Product,Group,Stock level|RBC,O+,2|RBC,A+,3",
            "“Stock level”",
            "column:Stock level=units",
            "red_cells:A+ 3; red_cells:O+ 2",
        ),
        (
            "Product,Group,Stock|RBC,O+,Low|RBC,A+,Good",
            "“Stock”",
            "",
            "",
        ),
        (
            "Product,Group,Stock (% of target)|RBC,O+,80|RBC,A+,55",
            "“Stock (% of target)”",
            "",
            "",
        ),
        (
            "Producto;Grupo;Existencias|CGR;O+;80%|CGR;A+;55%",
            "“Existencias”",
            "",
            "",
        ),
        (
            "Days of cover|Product,O+,A+,B+|RBC,4,3,5",
            "“Days of cover”",
            "",
            "",
        ),
        (
            "Días de stock;O+;A+;B+|CGR;4;3;5",
            "“Días de stock”",
            "",
            "",
        ),
        (
            "Product,Group,Units,Reserved|RBC,O+,9,2",
            "“Reserved”",
            "column:Reserved=units",
            "red_cells:O+ 11",
        ),
        (
            "Product,Group,Units,Expired|RBC,O+,9,2",
            "“Expired”",
            "column:Expired=subtract",
            "red_cells:O+ 7",
        ),
        (
            "Product,Group,Units,Expiring in 3 days|RBC,O+,9,2",
            "“Expiring in 3 days”",
            "column:Expiring in 3 days=ignore",
            "red_cells:O+ 9",
        ),
        (
            "Componente;Grupo;Unidades|Plasma;O;9|Plasma pobre en crioprecipitado;O;5",
            "pobre en crio",
            "label:Plasma pobre en crioprecipitado=ignore",
            "plasma:O 9",
        ),
        (
            "Plasma O 9|Cryosupernatant plasma O 5|Cryosupernatant plasma A 5",
            "“Cryosupernatant plasma”",
            "label:Cryosupernatant plasma=plasma",
            "plasma:A 5; plasma:O 14",
        ),
        (
            "Group,FFP,Cryo-reduced plasma|O,9,5",
            "“Cryo-reduced plasma”",
            "label:Cryo-reduced plasma=ignore",
            "plasma:O 9",
        ),
        (
            "Plasma|O 9|Plasma residual|O 5",
            "“Plasma residual”",
            "label:Plasma residual=ignore",
            "plasma:O 9",
        ),
        (
            "RBC O+ 9|Cuarentena|RBC O+ 5",
            "“Cuarentena”",
            "label:Cuarentena=units",
            "red_cells:O+ 14",
        ),
        (
            "RBC O+ 9|Vanhentuneet|RBC O+ 5",
            "“Vanhentuneet”",
            "label:Vanhentuneet=ignore",
            "red_cells:O+ 9",
        ),
        (
            "Product,Group,Units|RBC,O+,9|RBC,Oh,1",
            "“Oh”",
            "label:Oh=ignore",
            "red_cells:O+ 9",
        ),
        (
            "Producto;Grupo;Unidades;No disponibles|CGR;O+;9;2",
            "“No disponibles”",
            "column:No disponibles=subtract",
            "red_cells:O+ 7",
        ),
        (
            "St Mary|Group,Units|O+,9",
            "names no component",
            "component=whole_blood",
            "whole_blood:O+ 9",
        ),
        (
            "Product,Group,Units|RBC,O+,9||Product,Group,In stock|RBC,O+,8",
            "“2-2”",
            "rows:2-2=ignore",
            "red_cells:O+ 8",
        ),
        (
            "Product,Group,Units|RBC,O+,9|RBC,A+,2|,,40",
            "line 4",
            "",
            "",
        ),
    ]);
}

#[test]
fn a_bag_of_apheresis_platelets_is_the_cases_yield_and_a_pool_is_a_question() {
    assert_all_give(
        "platelets:+ 15 2",
        &[
            "Componente;Grupo;Unidades;Días restantes|Plaquetas;O+;3;2|Plaquetas por aféresis;A+;2;2",
            "Plaquetas O+ 3 2|Plaquetas de donante único A+ 2 2",
            "Product,Group,Units,Days left|RDP,O+,3,2|SDP,A+,1,2|Platelets (apheresis),A+,1,2",
            "Product,Type,Group,Units,Days left|Platelets,Random,O+,3,2|Platelets,Apheresis,A+,2,2",
            "Group,Platelets,Apheresis platelets,Days left|O+,3,2,2",
        ],
    );
    assert_asked(&[(
        "Pooled platelets O+ 3 2",
        "“Pooled platelets”",
        "units-per:Pooled platelets=5",
        "platelets:+ 15 2",
    )]);
    assert!(
        stock_of("national", "RDP O+ 2 2", "").is_err_and(|said| said.contains("part of a dose"))
    );
    // The national example counts adult doses, and a bag from a machine is one.
    assert_eq!(
        stock_of("national", "SDP O+ 2 2", "").map(|own| own.ends_with(" 2 2")),
        Ok(true)
    );
}

#[test]
fn workbooks_that_libreoffice_saved_read_with_their_merged_cells_dates_and_further_sheets() {
    for name in ["libreoffice.xlsx", "libreoffice.xls", "libreoffice.ods"] {
        let expected = "plasma:A 1250 200; platelets:+ 4 0; red_cells:A- 2 3; red_cells:O+ 7 14";
        assert_eq!(district(fixture(name)).as_deref(), Ok(expected), "{name}");
    }
}
