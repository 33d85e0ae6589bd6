//! The forms of dates and durations, their offsets, and what is asked about them.

use crate::opening::{open, outline};

/// The first contact in words, from a table with these headings and cells beside the agents.
fn read_back(headings: &str, cells: &str, options: &str) -> String {
    match open(format!("i|j|{headings}\nx|y|{cells}").as_bytes(), options) {
        Ok((_, notes)) => notes.split("x met y ").last().unwrap().split(": round").next().unwrap().to_owned(),
        Err(refusal) => refusal,
    }
}

#[test]
fn each_form_of_a_date_is_the_same_moment() {
    for cell in [
        "2024-03-18T21:05",
        "2024-03-18 21:05:00,000 -0700",
        "20240318T2105Z",
        "20240318210500",
        "2024/03/18 9:05 PM",
        "18.3.2024 21h05",
        "18/03/2024, 21:05",
        "3/18/24 9:05\u{202F}pm",
        "18-Mar-2024 21:05 UTC+01",
        "Monday, March 18, 2024 9:05:00 PM",
        "Monday, 18 March 2024 at 21:05",
        "Mon, 18 Mar 2024 21:05:00 GMT",
        "Mon Mar 18 21:05:00 +0000 2024",
        "Mon Mar 18 21:05:00 2024",
    ] {
        assert_eq!(read_back("time", cell, ""), "at 21:05 on 18 March 2024", "{cell}");
    }
    for (headings, cells, options) in [
        ("time", "45369.878472", "--time-unit d"),
        ("time", "24-03-18 21:05", "--dates ymd"),
        ("time", "18/03/24 21:05", "--dates dmy"),
        ("time", "2024 78 21.05", "--time-format %Y_%j_%H.%M"),
        ("date|time", "18.3.2024|21.05", "--time-format %H.%M"),
        ("datum|uhr", "18.3.2024|21.05", "--time-format %H.%M --columns i,j,t,clock"),
        ("wann", "18MAR2024 2105", "--time-format %d%b%Y_%H%M"),
    ] {
        assert_eq!(read_back(headings, cells, options), "at 21:05 on 18 March 2024", "{cells}");
    }
    assert_eq!(read_back("date|hour", "2024-03-18|21", ""), "at 21:00 on 18 March 2024");
}

#[test]
fn each_form_of_a_duration_is_the_same_length() {
    for (heading, cell, options) in [
        ("duration", "PT1H30M", ""),
        ("duration", "P0DT1H30M0S", ""),
        ("duration", "0 days 01:30:00", ""),
        ("duration", "1:30:00", ""),
        ("duration", "1,5 h", ""),
        ("duration", "1 Hour 30 Minutes", ""),
        ("Duration (mm:ss)", "90:00", ""),
        ("Duration (hh:mm)", "1:30", ""),
        ("duration", "90:00", "--duration-unit min"),
        ("Duration (weeks)", "0.008928571428571428", ""),
        ("duration", "0.0625", "--duration-unit d"),
    ] {
        let words = read_back(&format!("start|{heading}"), &format!("2024-03-18 09:00|{cell}"), options);
        assert_eq!(words, "from 09:00 to 10:30 on 18 March 2024", "{cell}");
    }
    assert_eq!(read_back("time", "9.5", ""), "at time 9.5");
    assert_eq!(read_back("Time (mm:ss)", "75:30", ""), "at minute 75.5");
}

#[test]
fn a_doubt_or_an_unknown_form_is_asked_with_its_cell() {
    for (headings, cells, question) in [
        ("date", "24-03-18", "\"24-03-18\", it is not clear whether the year comes first [Dates] dmy ymd"),
        ("time", "45369.375", "[TimeUnit] d s"),
        ("time", "9.30", "[TimeFormat] %H.%M s"),
        ("time", "0930", "[TimeFormat] %H%M s"),
        ("day", "20240130", "[TimeFormat] %Y%m%d d"),
        ("time", "202403180955", "[TimeFormat] %Y%m%d%H%M s"),
        ("date", "240130", "[TimeFormat] %y%m%d s"),
        ("date", "24-Mar-18", "[Dates] dmy ymd"),
        ("date", "01/02/03", "[Dates] dmy mdy ymd"),
        ("date", "01/02/2024", "whether the day comes first [Dates] dmy mdy"),
        ("date|time", "2024-03-18|9.30", "found \"9.30\" [TimeFormat] %H.%M"),
        ("date|time", "2024-03-18|9 Uhr", "found \"9 Uhr\" [TimeFormat]"),
        ("quand", "18 mars 2024", "found \"18 mars 2024\" [TimeFormat]"),
        ("start|duration", "2024-03-18 09:00|2 Std.", "found \"2 Std.\" [TimeFormat]"),
        ("start|duration", "2024-03-18 09:00|P1M", "found \"P1M\" [TimeFormat]"),
        (
            "start|duration",
            "2024-03-18 09:00|15:30",
            "\"15:30\" is a duration without a unit [DurationUnit] min h",
        ),
        ("start|duration", "2024-03-18 09:00|0.0833", "[DurationUnit] d h min s"),
        ("date|duration", "2024-03-18|30", "[DurationUnit] d h min s"),
        ("date|duration", "45369.375|30", "[DurationUnit]"),
        ("day|duration", "3|30", "[DurationUnit]"),
        ("day|time|duration", "3|09:00|30", "[DurationUnit]"),
    ] {
        let words = read_back(headings, cells, "");
        assert!(words.contains(question), "{cells}: {words}");
    }
}

#[test]
fn days_and_dates_follow_the_offset() {
    let evening = "i,j,t\na,b,2024-03-18 09:00-07:00\nb,c,2024-03-18 19:00-07:00\nc,d,2024-03-19 00:10-07:00";
    // The clocks go forward between the first two.
    let spring = "i,j,t\na,b,2024-03-30 23:30+01:00\nb,c,2024-03-31 23:30+02:00\nc,d,2024-04-01 00:30+02:00";
    for (file, options, rounds) in [
        (evening, "--calendar-days", "a-b b-c | c-d"),
        (evening, "--calendar-days --window 12h", "a-b | b-c | c-d"),
        (evening, "--since 2024-03-18 --until 2024-03-18 --window 1d", "a-b b-c"),
        (evening, "--since 2024-03-19T00:00Z --window 1d", "b-c c-d"),
        (spring, "--calendar-days", "a-b | b-c | c-d"),
        (spring, "--since 2024-04-01", "c-d"),
        ("i,j,start,end\na,b,2024-03-18 22:00-07:00,23:30", "--window 1h", "a-b | a-b"),
    ] {
        assert_eq!(outline(&open(file.as_bytes(), options).unwrap().0), rounds, "{options}");
    }
    let refusal = open(evening.as_bytes(), "--since 2025-01-01").unwrap_err();
    assert!(refusal.contains("from 2024-03-18 09:00 to 2024-03-19 00:10"), "{refusal}");
}

#[test]
fn two_forms_that_each_fail_on_the_other_end_in_a_question() {
    let refusal = open(b"date,time,i,j\n2024-03-18,9.30,x,y\n2024-03-18,0945,y,z", "").unwrap_err();
    assert!(refusal.ends_with("found \"9.30\" [TimeFormat] %H.%M"), "{refusal}");
}
