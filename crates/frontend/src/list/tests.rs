use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::fault::{ListFault, Remark};
use super::{Layout, Request};
use crate::table::{Entries, Entry, Fault};

/// The entries with spaces between them, after `n:` if the list has indices, or else the refusal.
fn answer(text: &str, request: Request<'_>) -> Result<String, String> {
    let list = request.read(text).map_err(|fault| {
        assert!(text.get(fault.span.clone()).is_some(), "{fault:?} is not a place in {text:?}");
        fault.message
    })?;
    let words = list.numbers.try_map(|entry| match entry {
        Entry::Word(word) => Ok::<_, String>(word.to_string()),
        Entry::NegatedWord(word) => Ok(format!("-{word}")),
        Entry::Integer(integer) => Ok(integer.to_string()),
        Entry::Decimal(fraction, _) => Ok(fraction.to_string()),
        Entry::Expression(span) => Ok(format!("<{}>", &text[span])),
    })?;
    Ok(list.first_index.map(|n| format!("{n}: ")).unwrap_or_default() + &words.join(" "))
}

fn read_as(text: &str, layout: Layout, entries: Entries) -> Result<String, String> {
    answer(text, Request { layout, ..Request::terms(entries) })
}

fn read(text: &str) -> Result<String, String> {
    read_as(text, Layout::Auto, Entries::Numbers)
}

fn read_column(text: &str, column: &str) -> Result<String, String> {
    answer(text, Request { column: Some(column), ..Request::terms(Entries::Numbers) })
}

/// Shows every text that is not read as expected, and not just the first.
#[track_caller]
fn all_give(
    read: impl Fn(&str) -> Result<String, String>,
    expected: Result<&str, &dyn ToString>,
    texts: &[&str],
) {
    let expected = expected.map(str::to_owned).map_err(ToString::to_string);
    let outcomes = texts.iter().map(|text| (text, read(text)));
    let wrong: Vec<_> = outcomes.filter(|(_, outcome)| *outcome != expected).collect();
    assert!(wrong.is_empty(), "expected {expected:?}, but got {wrong:#?}");
}

#[test]
fn plain_lists_in_many_spellings() {
    let texts = [
        "4,-7,1597,8",
        "4, -7, 1597, 8, ...",
        "4, −7, 1597, 8…",
        "4 -7 1597 8.",
        "4;-7;1597;8;",
        "+4, -7; 1597 8",
        "4\u{a0}-7\u{a0}1597\u{a0}8",
        "4\t-7\t1597\t8\t\t",
        "[4, -7, 1597, 8]",
        "{4, -7, 1597, 8, …};",
        "(4 -7 1597 8)",
        "[\n  \"4\",\n  \"-7\",\n  \"1597\",\n  \"8\",\n]\n",
        "['4', ' -7 ', “1597”, 8]",
        "4\r-7\r1597\r8\r",
        "4,\n-7,\n1597,\n8,\n,\n,\n",
        "4, -7,\n1597, 8",
        "4\n, -7\n, 1597\n, 8",
        "4 -7 1597\n8",
        "# about 1, 2\n4 # first\n// 5\n-7\n1597\n8",
        "```text\n4 -7 1597 8\n```",
        "Some terms\n=====\n\n\"a(n)\"\n4\n-7\n1597\n8",
        "4.0, -7.00, 1.597E+03, 8.000000000000000000e+00",
        "04 -07 1597 08",
        "4,,\n-7,,\n1597,,\n8,,\n",
        ",term\n,4\n,-7\n,1597\n,8\n",
        "\n\n4\n-7\n1597\n8\n\n\n",
        "4\n\n-7\n\n1597\n\n8",
        "term\r\r\n4\r\r\n-7\r\r\n1597\r\r\n8\r\r\n",
        "4, -7,\n\n1597, 8",
        "#A000001\n#terms\n####################\n4\n-7\n1597\n8",
        "{4, -7, // small\n 1597, 8}",
    ];
    all_give(read, Ok("4 -7 1597 8"), &texts);
}

#[test]
fn tables_in_many_spellings() {
    let texts = [
        "-1 4\n0 -7\n1 159\n",
        "-1\t\t4\n0\t\t-7\n1\t\t159",
        "n,a(n)\r\n-1,4\r\n0,-7\r\n1,159\r\n",
        "sep=;\nReport 2024;\n;\nn;a(n)\n-1;4\n;\n0;-7\n1;159\n;\n",
        "\"-1\",\"4\",\"\"\n\"0\",\"-7\",\"\"\n\"1\",\"159\",\"\"",
        ",-1,4,\n,0,-7,\n,1,159,\n",
        "Terms for n = -1..1\n-1 4\n0 -7\n1 159",
        "value,index\n4,-1\n-7,0\n159,1",
        "#A999999\n-1 4\n\n#5 5\n0 -7\n#NV\n1 159",
        "n;a\n-1;4,0\n0;-7,00\n1;159",
    ];
    all_give(read, Ok("-1: 4 -7 159"), &texts);
    let far = "99999999999999999999 1\n100000000000000000000 2\n";
    assert_eq!(read(far).as_deref(), Ok("99999999999999999999: 1 2"));
    assert_eq!(read("n a(n)\n3 5").as_deref(), Ok("3: 5"));
}

#[test]
fn long_numbers_and_expressions() {
    let text = "18446744073709551615,-18446744073709551616,1/2,(1+2)^3,1e18,0xff,1_000";
    let expected = "18446744073709551615 -18446744073709551616 <1/2> <(1+2)^3> 1000000000000000000 <0xff> <1_000>";
    assert_eq!(read(text).as_deref(), Ok(expected));
    assert_eq!(read("(1+2)/3,4").as_deref(), Ok("<(1+2)/3> 4"));
    assert_eq!(read("(5)").as_deref(), Ok("5"));
    assert_eq!(read("[]").as_deref(), Ok(""));
}

#[test]
fn decimals_are_exact_and_in_lowest_terms() {
    let text =
        "2.5, −0.75, +.5, 1.05, 0.125, 1.1250, 1234.125, 5e-1, 2.50e-02, 0.0009765625, 0.0001";
    let expected = "5/2 -3/4 1/2 21/20 1/8 9/8 9873/8 1/2 1/40 1/1024 1/10000";
    assert_eq!(read(text).as_deref(), Ok(expected));
    let written = "333/1000 3927/1250 1143/1000 123457/10 10000000000000001/10000000000000000";
    all_give(read, Ok(written), &["0.333, 3.1416, 1.143, 1.23457E+04, 1.0000000000000001"]);
    all_give(read, Ok("1/10 3/10"), &["1.000000000000000056e-01\n0.29999999999999999"]);
}

#[test]
fn polynomials_keep_their_spaces() {
    let read = |text| read_as(text, Layout::Auto, Entries::Polynomials);
    assert_eq!(read("t + 1, 2 * t, 1 - t").as_deref(), Ok("<t + 1> <2 * t> <1 - t>"));
    assert_eq!(read("(t+1)^2, 1").as_deref(), Ok("<(t+1)^2> 1"));
    assert_eq!(read("terms\nt\n1\n").as_deref(), Ok("<t> 1"));
    assert_eq!(read("0 t\n1 2*t+1\n").as_deref(), Ok("0: <t> <2*t+1>"));
    assert_eq!(read("2 t, 1"), Err(ListFault::SpaceInExpression.to_string()));
}

#[test]
fn damaged_cells_are_refused() {
    let cases: [(Fault, &[&str]); 16] = [
        (Fault::NotANumber, &["1, two, 3", "words alone", "O\n1\n1", "l3\n21\n34", "TRUE\n1\n2"]),
        (Fault::Missing, &["1 - 2", "NaN\n1\n2", "term\n<NA>\n1\n2", "-inf\n1\n2", "[null, 1]"]),
        (
            Fault::SpreadsheetError,
            &[
                "#N/A\n1\n2",
                "1\n#DIV/0!\n2",
                "#NV\n1\n2",
                "1\n2\n#CALC!",
                "1,#Н/Д,2",
                "1, #¡VALOR!, 2",
                "#Error\n1\n2",
                "1\n#####\n2",
                "[1,\n#NV,\n2]",
                "1;#7;2",
            ],
        ),
        (Fault::CommentOrRow, &["1\n#2\n3", "1\n//b\n3", "1,2,3\n#4,5,6\n7,8,9"]),
        (Fault::Slashes, &["3, 7 // 2", "3, 7//2"]),
        (Fault::Rounded, &["1\n1.23457E+15", "1, 1E+15", "1, 9007199254740992.0"]),
        (Fault::Thousands("point"), &["1, 1.000", "1, 12.500", "987\n1.597"]),
        (Fault::Grouped, &["1, 1.346.269", "1,\"1,597\"", "\"1,5\""]),
        (Fault::Date, &["1, 2024-01-05", "1, 1/2/2024"]),
        (Fault::BracketedNumber, &["(5)\n3\n4"]),
        (Fault::Empty, &["1,,2", ",1,2", "1\t\t2\t3", "\t1\t2\t3", "[,1]", "\"\",1,2"]),
        (Fault::OpenBracket, &["[1, 2, 3", "[\"1\", \"2"]),
        (Fault::StrayBracket, &["[1, 2, 3}", "1, 2, 3]"]),
        (Fault::AfterBracket, &["[1, 2] 3", "[[1], [2]] [3]"]),
        (Fault::Dots, &["1, 2, ..., 10"]),
        (Fault::OpenQuote, &["\"1\"2", "1, \"2"]),
    ];
    for (fault, texts) in cases {
        all_give(read, Err(&fault), texts);
    }
}

#[test]
fn doubtful_layouts_are_refused() {
    let missing = |expected: i8, found: i8| ListFault::MissingRow {
        expected: expected.into(),
        found: found.into(),
    };
    let cases: [(ListFault, &[&str]); 14] = [
        (
            ListFault::BlankLine,
            &["3\n7\n\n9\n20", "3\n\n7\n", "3\n \n7\n9", "3\n\n7\n\n\n\n9\n\n", "a\n3\n\n7\n\n9"],
        ),
        (
            ListFault::EmptyRow,
            &["1\n\"\"\n2", "1,\n,\n2,", "\"\"\n1\n2", "term\n\"\"\n1\n2", "1\n---\n2"],
        ),
        (
            ListFault::TitleWithEntry,
            &["terms: 0, 1,\n1, 2, 3", "a(0) = 0\n1\n1", "n,a\nabout 1,3\n2,5\n3,7"],
        ),
        (ListFault::SpaceInExpression, &["10^9 +7, 5", "1 1/2, 2"]),
        (missing(3, 4), &["0 0\n1 1\n2 1\n4 3\n", "0 0\n1 1\n2 1\n#NV\n4 3\n"]),
        (missing(1, 0), &["n a(n)\n0 0\n0 0\n"]),
        (ListFault::OneOrTwoColumns, &["1 1\n2 3\n5 8\n13 21"]),
        (ListFault::ShortRow, &["0 0\n1 1\n2", "0,0\n1,\n2,1", "n,a\n1,\n2,\n"]),
        (ListFault::LongRow(3), &["16 987\n17 1,597\n"]),
        (ListFault::SeveralColumns("1 to 3".into()), &["0,0,0\n1,1,1\n2,4,8"]),
        (ListFault::WideRowInColumn(3), &["3\n1 2 4"]),
        (
            ListFault::MaybeThousands,
            &[
                "987.5, 1,597.5",
                "987, 1,597, 2,584",
                "610 987 55 1\u{a0}597",
                "1,346,269\n2,178,309\n",
                "1,000,20",
            ],
        ),
        (ListFault::MaybeDecimalComma, &["1,5; 2,25; 3"]),
        (ListFault::Matrix, &["%%MatrixMarket matrix array integer general\n2 1\n5\n7\n9"]),
    ];
    for (fault, texts) in cases {
        all_give(read, Err(&fault), texts);
    }
}

#[test]
fn a_column_loses_no_row() {
    let (by_name, by_number) =
        (|text: &str| read_column(text, "y"), |text: &str| read_column(text, "2"));
    let labelled = [
        "x,y\n#1,3\n//b,6\nc,9",
        "x,y\n#1,3\n#2,6\n#3,9",
        "x y\n#a 3\nb 6\nc 9",
        "x,y\n#NV,3\n4,6\n2,9",
        "x,y\na,3\n# so, so\nb,6\n\"c\n\"\"d\",9",
        "#,y\na,3\nb,6\nc,9",
    ];
    all_give(by_name, Ok("3 6 9"), &labelled);
    all_give(
        by_number,
        Ok("3 6 9"),
        &[&labelled[..], &["#1,3\n#2,6\n#3,9", "a,3\nb,6\nc,9"]].concat(),
    );
    all_give(by_name, Ok("0: 3 6 9"), &["n,x,y\n0,1,3\n,,\n1,1,6\n\n#7,7,7\n2,1,9"]);
    for read in [&by_name as &dyn Fn(&str) -> _, &by_number] {
        all_give(read, Err(&ListFault::EmptyRow), &["x,y\n7,3\n,\n4,7", "x,y\n,\n7,3\n4,7"]);
        all_give(read, Err(&ListFault::BlankLine), &["x,y\n7,3\n\n4,7\n1,1", "x,y\n\n7,3\n4,7"]);
        all_give(read, Err(&Fault::Missing), &["x,y\na,NaN\nb,3\nc,4", "x,y\nNaN,NaN\n7,3\n4,4"]);
        all_give(read, Err(&Fault::NotANumber), &["x,y\na,oops\nb,3\nc,4"]);
        all_give(read, Err(&Fault::Empty), &["x,y\na,\nb,3\nc,4", "x,y\na,\"\"\nb,3\nc,4"]);
        all_give(
            read,
            Err(&Fault::CommentOrRow),
            &["x,y\na,3\n# of items,6\nc,9", "x,y\n7,3\n#9,6\n4,9"],
        );
        all_give(read, Err(&Fault::OpenQuote), &["x,y,z\na,3,\"b\nc,6,d\ne,9,f"]);
    }
    all_give(by_number, Err(&Fault::Missing), &["a,NaN\nb,3\nc,4"]);
    all_give(
        |text| read_column(text, "1"),
        Err(&Fault::Missing),
        &["term\nNaN\n3\n6", "NaN\n3\n6"],
    );
    let wide = |cell: fn(usize) -> String| (0..20_000).map(cell).collect::<Vec<_>>().join(",");
    let table = [
        wide(|k| format!("c{k}")),
        wide(|k| (7 * k).to_string()),
        wide(|k| (9 * k + 5).to_string()),
    ];
    all_give(|text| read_column(text, "c19999"), Ok("139993 179996"), &[&table.join("\n")]);
}

#[test]
fn the_layout_settles_ambiguity() {
    let read = |text, layout| read_as(text, layout, Entries::Numbers);
    assert_eq!(read("1 1\n2 3", Layout::Plain).as_deref(), Ok("1 1 2 3"));
    assert_eq!(read("1,5; 2,000", Layout::Plain).as_deref(), Ok("1 5 2 0"));
    assert_eq!(read("7 1", Layout::Indexed).as_deref(), Ok("7: 1"));
    assert_eq!(read("1,,2", Layout::Plain), Err(Fault::Empty.to_string()));
}

#[test]
fn close_calls_get_a_remark() {
    let remark = |text| {
        Request::terms(Entries::Numbers).read(text).unwrap().remark.map(|remark| remark.message)
    };
    assert_eq!(remark("1 1\n2 3"), Some(Remark::TwoRows.to_string()));
    assert_eq!(remark("Column1\n21\n34"), Some(Remark::TitleWithDigits.to_string()));
    assert_eq!(remark("terms\n21\n34"), None);
}

/// Pieces from which most of the reader's cases can be put together.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "0", "1", "2", "3", "-4", "597", "000", "12345678", "18446744073709551616", ",", ",", ", ", " ",
    " ", "\n", "\n", "\r\n", "\r", "\t", ";", "\u{a0}", "-", "−", "+", ".", "...", "…", "E+", "e",
    "[", "]", "(", ")", "{", "}", "\"", "”", "#", "//", "#N/A", "/", "*", "t", "n", "a(n)", "é", "\0",
];

fn pieces(len: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), len).prop_map(|pieces| pieces.concat())
}

/// Integers of every length up to two words.
fn integers() -> impl Strategy<Value = Vec<String>> {
    let integer =
        (any::<i128>(), 40..128_u32).prop_map(|(bits, shift)| (bits >> shift).to_string());
    prop::collection::vec(integer, 1..40)
}

fn separator() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&[",", ", ", " ", "\n", "\r\n", ";", "\t", ",\n  ", "\u{a0}"][..])
}

fn digit_runs(text: &str) -> Vec<&str> {
    let runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    runs.map(|run| run.trim_start_matches('0')).collect()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_printed_list_reads_back(integers in integers(), separator in separator()) {
        prop_assert_eq!(read(&integers.join(separator)), Ok(integers.join(" ")));
    }

    #[test]
    fn a_printed_table_reads_back(integers in integers(), first in -50..50) {
        let rows: String = integers.iter().zip(first..).map(|(a, n)| format!("{n},{a}\n")).collect();
        for table in [format!("n,a\n{rows}"), format!("n a\n{}", rows.replace(',', " "))] {
            prop_assert_eq!(read(&table), Ok(format!("{first}: {}", integers.join(" "))));
        }
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place_in_it(text in pieces(0..14)) {
        for layout in [Layout::Auto, Layout::Plain, Layout::Indexed, Layout::Bits] {
            for entries in [Entries::Numbers, Entries::Polynomials] {
                for column in [None, Some("2"), Some("n")] {
                    let _ = answer(&text, Request { layout, column, ..Request::terms(entries) });
                }
            }
        }
    }

    #[test]
    fn damage_never_loses_or_invents_digits(
        integers in integers(),
        separator in separator(),
        damage in pieces(0..4),
        place in any::<prop::sample::Index>(),
    ) {
        let mut text = format!("7{separator}{}", integers.join(separator));
        text.insert_str(text.ceil_char_boundary(1 + place.index(text.len())), &damage);
        // Comments drop digits by design, and floating point respells them.
        if !damage.contains(['#', '.', 'e', 'E']) && !damage.contains("//")
            && let Ok(entries) = read_as(&text, Layout::Plain, Entries::Numbers)
        {
            prop_assert_eq!(digit_runs(&entries), digit_runs(&text));
        }
    }

    /// Gaps of over eight bytes are the same to every rule, but too long for the fast path.
    #[test]
    fn the_fast_path_changes_nothing(
        parts in prop::collection::vec((integers(), pieces(0..3)), 1..3),
        separator in prop::sample::select(&[", ", " ", "\n", ";", "\t"][..]),
    ) {
        let text = |separator: &str| -> String {
            let join = |(integers, after): &(Vec<String>, String)| integers.join(separator) + after;
            parts.iter().map(join).collect()
        };
        let padded = text(&format!("{separator}        "));
        let unpadded = |entries: String| entries.replace(' ', "");
        prop_assert_eq!(read(&text(separator)).map(unpadded), read(&padded).map(unpadded));
    }
}
