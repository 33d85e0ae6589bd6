//! Workbooks. A sheet is read as the text that a spreadsheet would save.

use crate::import::{Answer, ImportOption, Problem, Reading, Table, cells, layout, recognise};
use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};
use history_trees_core::Error;
use history_trees_core::common::{limits, wording};
use std::io::{self, Cursor, Read};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

fn damaged(error: impl std::fmt::Display) -> Error {
    let cause = wording::printable(&wording::shortened(&error.to_string(), 120));
    Error::new(format!("the workbook is damaged or has a password ({cause}); save it as CSV"))
}

/// calamine would unpack a zip archive of any size.
fn check_size(file: &[u8]) -> Result<(), Error> {
    let Ok(mut zip) = zip::ZipArchive::new(Cursor::new(file)) else { return Ok(()) };
    let mut size = 0;
    for index in 0..zip.len() {
        let mut part = zip.by_index(index).map_err(damaged)?.take(limits::FILE_BYTES.most + 1);
        size += io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        limits::FILE_BYTES.check(size).map_err(|error| error.within("once unpacked"))?;
    }
    Ok(())
}

fn spelt(cell: &Data) -> String {
    let Data::DateTime(time) = cell else { return cell.to_string() };
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let (date, millis) =
        (format!("{year}-{month:02}-{day:02}"), (time.as_f64() * 86_400_000.0).round() as i64);
    if time.is_duration() || time.as_f64() < 2.0 {
        format!(
            "{:02}:{:02}:{:02}.{:03}",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis / 1000 % 60,
            millis % 1000
        )
    } else if millis % 86_400_000 == 0 {
        date
    } else {
        format!("{date} {hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
    .replace(".000", "")
}

/// With tabs between the cells, and a line for each row.
fn text_of(workbook: &mut Workbook<'_>, name: &str) -> Result<String, Error> {
    let (mut text, mut at) = (String::new(), (0, 0));
    let mut write = |(row, column): (u32, u32), cell: &Data| {
        let cell = spelt(cell).replace(['\t', '\n', '\r'], " ");
        if cell.is_empty() || (row, column) < at {
            return Ok(());
        }
        limits::COLUMNS.check(u64::from(column) + 1).map_err(|error| error.at_line(row as usize + 1))?;
        let tabs = if row == at.0 { column - at.1 } else { column };
        limits::FILE_BYTES.check(text.len() as u64 + u64::from(row - at.0))?;
        text += &("\n".repeat((row - at.0) as usize) + &"\t".repeat(tabs as usize));
        text += &if cell.contains('"') { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell };
        at = (row, column);
        Ok::<(), Error>(())
    };
    if let Sheets::Xlsx(workbook) = workbook {
        // One by one, since a stray cell in a far corner would make the whole range fill the memory.
        let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            write(cell.get_position(), &cell.get_value().clone().into())?;
        }
    } else {
        let range = workbook.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, cell) in range.used_cells() {
            write((top + row as u32, left + column as u32), cell)?;
        }
    }
    Ok(text)
}

/// The sheet of this name, or else the only one that is neither hidden nor empty.
fn sheet(file: &[u8], name: Option<&str>) -> Result<String, Problem> {
    check_size(file)?;
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(file)).map_err(damaged)?;
    if matches!(workbook, Sheets::Xlsb(_)) {
        return Err(Error::new("this is a binary workbook (.xlsb); save it as .xlsx or CSV").into());
    }
    let sheets = workbook.sheets_metadata().to_vec();
    if let Some(name) = name {
        let known = sheets.iter().find(|sheet| sheet.name.to_lowercase() == name.to_lowercase());
        let known =
            known.ok_or_else(|| wording::unknown("sheet", name, sheets.iter().map(|sheet| &*sheet.name)))?;
        return Ok(text_of(&mut workbook, &known.name)?);
    }
    let mut filled = Vec::new();
    for sheet in sheets
        .into_iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible)
    {
        let text = text_of(&mut workbook, &sheet.name);
        filled.extend((text != Ok(String::new())).then_some((sheet.name, text)));
    }
    if filled.len() > 1 {
        let names: Vec<String> = filled.iter().map(|(name, _)| wording::quoted(name)).collect();
        let error = Error::new(format!("the workbook has several sheets: {}", wording::listed(&names, 20)));
        return Err(ImportOption::Sheet.asks(error, filled.into_iter().map(|(name, _)| Answer::Sheet(name))));
    }
    Ok(filled.pop().map_or(Ok(String::new()), |(_, text)| text)?)
}

pub fn table(file: &[u8], reading: &Reading) -> Result<Table, Problem> {
    let text = sheet(file, reading.sheet.as_deref())?;
    recognise::refuse_others(&text)?;
    if text.contains('\t') {
        // A line without a tab would be split at its spaces.
        layout::table(&(text.replace('\n', "\t\n") + "\t"), b'\t', reading.header)
    } else {
        layout::table(&text, cells::find_separator(&text), reading.header)
    }
}
