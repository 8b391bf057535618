//! `@FILE` and `@-`: encodings, layouts, and the messages about them.

use crate::support::{Folder, feed, run};

/// The text as different programs would save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        text.replace('\n', "\r").into(),
        [b"# d\xe9but\n\n", text.as_bytes()].concat(),
        format!("```\n{text}```\n").into(),
    ]
}

#[test]
fn every_kind_of_file_in_every_encoding() {
    let folder = Folder::new();
    for (line, text) in [
        ("term --signature 2,1 --init @f --at 6", "n a(n)\n2 2\n3 5\n"),
        ("term --signature @f --init 0,1 --at 6", "2\n1\n"),
        ("term --guess @f --at 6", "[0, 1, 2,\n 5, 12]\n"),
        ("term --guess @f --at 6", "{\"from\": \"1\",\n \"terms\": [1, 2, 5, 12, 29]}\n"),
        (
            "term --guess @f --at 6",
            "%I A000129\n%S A000129 1,2,5,\n%T A000129 12,29\n%O A000129 1,2\n",
        ),
        ("term --guess @f --offset 1 --at 6", "A000129 ,1,2,5,12,29,\n"),
        ("term --guess @f --at 6", "array([ 0,  1,  2,\n        5, 12])\n"),
        ("term --signature 2,1 --init @f --at 6", "[[2, 2],\n [3, 5]]\n"),
        ("term --signature 2,1 --init @f --at 6", "a(2) = 2\na(3) = 5\n"),
        ("term --signature 2,1 --init @f --column pell --at 6", "x;pell;n\n9;2;2\n4;5;3\n"),
        ("term @f --at 6", "a(n) = 2a(n-1) + a(n-2), # Pell\na(0) = 0, a(1) = 1\n"),
        ("term --charpoly @f --init 0,1 --at 6", "x^2 - 2x - 1\n"),
        ("term --gf @f --at 6", "x / (1 - 2x - x^2)\n"),
        ("term --signature 2,1 --init 0,1 --at @f", "2*3\n"),
        ("term --signature 2,1 --init 0,1 --at 7 --mod @f", "99\n"),
    ] {
        for bytes in savings(text) {
            folder.write("f", bytes).run(line).prints("70\n");
        }
    }
}

#[test]
fn standard_input_is_read_once() {
    feed("term --signature 2,1 --init @- --at 6", "0 1").prints("70\n");
    feed("term --signature @- --init @- --at 6", "2 1").is_bad_input("only one");
}

#[test]
fn a_b_file_sets_the_offset() {
    let rows = "5 1\n6 2\n7 4\n";
    feed("terms --guess @- --count 1 --format bfile", rows).prints("5 1\n");
    feed("term --guess @- --offset 5 --at 8", rows).prints("8\n");
    feed("term --guess @- --offset 0 --at 8", rows).is_bad_input("starts at n = 5");
    feed("term 'a(n) = 2a(n-1)' --init @- --at 8", rows).prints("8\n");
}

#[test]
fn printed_terms_read_back() {
    let ring = "--mod 3 --ext t^2+1";
    for (format, offset) in
        [("", "--offset 10^20"), ("--format list", "--offset 10^20"), ("--format bfile", "")]
    {
        let terms = run(&format!("terms (t+1)^n --from 10^20 --count 4 {ring} {format}")).stdout;
        feed(&format!("term --guess @- {offset} --at 1 {ring}"), terms).prints("t+1\n");
    }
}

#[test]
fn the_layout_option_settles_two_columns() {
    let (line, rows) = ("term --guess @- --at 8", "1 1\n2 3\n5 8\n");
    feed(line, rows).is_bad_input("--layout plain");
    feed(&format!("{line} --layout plain"), rows).prints("34\n");
    feed("term --signature 2 --init @- --layout indexed --at 8", "7 3").prints("6\n");
}

#[test]
fn a_message_shows_the_line() {
    let folder = Folder::new();
    folder.write("b.txt", "# b-file\r\n0 1\r\n1 2\r\n2 1.23457E+15\r\n");
    let outcome = folder.run("guess @b.txt");
    outcome.is_bad_input("rounded");
    outcome.is_bad_input("--> b.txt, line 4, column 3\n   | 2 1.23457E+15\n   |   ^^^^^^^^^^^\n");
    feed("guess @-", "1\n2\n3/0\n").is_bad_input("standard input, line 3");
}

#[test]
fn echoed_text_is_escaped_and_clipped() {
    let long_line = format!("{0}\x1b[2J\u{202e},{0}", "1234,".repeat(10_000));
    for outcome in [
        feed("guess @-", long_line),
        run("guess @\x1b[2J"),
        run("term n --at 1 --\x1b[2J"),
        run(&format!("term n --at 1 --algorithm {}\u{202e}", "x".repeat(10_000))),
    ] {
        assert_eq!(outcome.status, Some(2));
        assert!(!outcome.stderr.contains(['\x1b', '\u{202e}']), "{outcome:?}");
        assert!(outcome.stderr.len() < 500, "{outcome:?}");
    }
}

#[test]
fn files_that_hold_no_list() {
    let folder = Folder::new();
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"# only a comment\n", "no numbers"),
        (b"PK\x03\x04\x14\0", "workbook"),
        (b"\x1f\x8b\x08\0", "archive"),
        (b"\xff\xfe\0\0", "as UTF-8"),
        (b"1\0,\x002\0", "byte-order mark"),
        (b"\0\0\0\0", "not a text file"),
        (b"1, \x962", "UTF-8"),
    ] {
        folder.write("f", bytes).run("term --signature @f --init 1 --at 5").is_bad_input(cause);
    }
    folder.run("guess @missing.txt").is_bad_input("cannot read `missing.txt`");
    folder.run("guess @.").is_bad_input("cannot read");
    folder.write("terms.txt", "1 2 4").run("guess terms.txt").is_bad_input("@terms.txt");
}
