//! Workbooks, written by openpyxl, xlwt and odfpy.

use crate::opening::{open, outline};
use history_trees_toolkit::import::{Answer, Reading, Rounding, scenario};
use std::io::{Cursor, Write};

const SHEETS: &[u8] = include_bytes!("../fixtures/workbooks/sheets.xlsx");

#[test]
fn the_only_sheet_opens_with_its_dates() {
    for file in [
        &include_bytes!("../fixtures/workbooks/one-sheet.xls")[..],
        include_bytes!("../fixtures/workbooks/one-sheet.ods"),
    ] {
        let (network, notes) = open(file, "--calendar-days").unwrap();
        assert_eq!(outline(&network), "Ana Lee-Ben Ben-Cy | Ana Lee-Cy");
        assert!(notes.contains("at 09:00 on 18 March 2024"), "{notes}");
    }
    let notes = open(include_bytes!("../fixtures/workbooks/from-1904.xlsx"), "").unwrap().1;
    assert!(notes.contains("x met y at 09:30 on 18 March 2024"), "{notes}");
}

#[test]
fn several_sheets_are_asked_about() {
    let rounding = Rounding { calendar_days: true, ..Rounding::default() };
    let answers = scenario(SHEETS, &Reading::default(), &rounding).unwrap_err().answers;
    assert_eq!(answers, ["Read me", "Week 1's", "Week2"].map(|name| Answer::Sheet(name.into())));
    // Its last contact lasts 26 hours.
    let (file, _) = scenario(SHEETS, &answers[1].applied_to(Reading::default()), &rounding).unwrap();
    assert_eq!(outline(&file.scenario), "Ana Lee-Ben Ben-Cy | Ana Lee-Cy | Ana Lee-Cy");
    assert_eq!(outline(&open(SHEETS, "--sheet week2 --columns i,j,weight").unwrap().0), "1-2 2-3");
    assert!(open(SHEETS, "--sheet Week3").unwrap_err().contains("Week2"));
}

#[test]
fn a_workbook_that_is_cut_or_past_a_limit_is_refused() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default().compression_level(Some(1)))
        .unwrap();
    zip.write_all(&vec![b' '; 64_000_001]).unwrap();
    for (file, cause) in [
        (&SHEETS[..2000], "damaged"),
        (include_bytes!("../fixtures/workbooks/stray.xlsx"), "line 1048576: over the limit of 200 columns"),
        (&zip.finish().unwrap().into_inner(), "once unpacked: over the limit"),
    ] {
        let refusal = open(file, "").unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
