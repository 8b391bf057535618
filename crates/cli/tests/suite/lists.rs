//! Lists as other programs print them, tables, and linrec's own output.

use crate::support::{PELL, feed, run};

const SHOW: &str = "terms --signature 2,1 --init @- --count 2 --format bfile";

#[track_caller]
fn starts_at(first: i32, options: &str, text: &str) {
    let outcome = feed(&format!("{SHOW} {options}"), text);
    assert_eq!(outcome.stdout, format!("{first} 2\n{} 5\n", first + 1), "{text:?}: {outcome:?}");
}

#[test]
fn printed_lists_lose_their_wrapping() {
    for text in [
        "array([ 2,  5,\n       12])",
        "np.array([2., 5., 12.], dtype=object)",
        ">>> a\narray([[2],\n       [5]])",
        "[[2 5 12]]",
        "[np.int64(2), np.float64(5.0)]",
        "Out[1]= {2, \n \n>    5, 12}",
        "? vector(3, n, f(n))\n%12 = [2, 5, 12]~",
        "%1 = Vecsmall([2, 5])",
        "In[3]:= Table[a[n], {n, 3}]\n\nOut[3]= {2, 5, 12}",
        "Out[3]//InputForm= {2, 5}",
        "Out[3]: [2, 5]",
        "(%o3) [2,5,12]",
        "L := [2, 5, 12];",
        "terms: 2, 5, 12",
        "x <- c(2, 5, 12)",
        "[1]  2  5\n[3] 12",
        "3-element Vector{Int64}:\n  2\n  5\n 12",
        "static const int pell[3] = {\n  2, 5, 12,\n};",
        "let pell: Vec<u64> = vec![2, 5];",
        "{\"values\": [2, 5]}",
        "# OEIS\nA000129 ,2,5,12,\n",
    ] {
        starts_at(0, "", text);
    }
    for text in
        ["range(2, 5)", "sorted([5, 2])", "a[3:5] = [2, 5]", "a = [2, 5]\nb = [1]", "n = 2\n2\n5"]
    {
        assert_eq!(feed(SHOW, text).status, Some(2), "{text:?}");
    }
}

#[test]
fn entries_bring_their_indices() {
    for text in [
        "[[-1, 2], [0, 5]]",
        "[(-1, 2), (0, 5), (1, 12)]",
        "Out[1]= {{-1, 2}, {0, 5}}",
        "(-1, 2)\n(0, 5)",
        "[[-1  2]\n [ 0  5]]",
        "{-1: 2, 0: 5}",
        "{\"-1\": \"2\", \"0\": \"5\"}",
        "a(-1) = 2, a(0) = 5",
        "a_{-1} = 2\na_0 = 5",
        "{a[-1] -> 2, a[0] -> 5}",
        ",0\n-1,2\n0,5",
        "-1    2\n0     5\ndtype: int64",
        "| n | a(n) |\n|--:|---|\n| -1 | 2 |\n| 0 | 5 |",
        "%I #7\n%S 2,5,\n%T 12\n%N a(n) = 3, 4.\n%O -1,1",
        "%S A000001 9,9\n%V A000001 2,5\n%O A000001 -1,1",
        r#"{"results": [{"data": "2,5,12", "name": "a # \"b\"", "offset": "-1,1"}]}"#,
        r#"{"indices": ["-1", "0"], "terms": ["2", "5"]}"#,
    ] {
        starts_at(-1, "", text);
    }
    for (text, cause) in [
        ("[[0, 2], [2, 5]]", "n = 1"),
        ("a(0) = 2, a(2) = 5", "n = 1"),
        (r#"{"indices": ["0", "9"], "terms": ["2", "5"]}"#, "n = 1"),
        ("[[0, 2], [1]]", "1 cell"),
        ("[[0, 2, 3], [1, 5, 4]]", "--column"),
        ("A000001 ,2,5,\nA000002 ,1,2,", "second entry"),
        (r#"[{"data": "2,5"}, {"data": "1,2"}]"#, "second entry"),
        ("%S 2,5,\n12\n%O 0,1", "not a row"),
        (r#"{"terms": ["2", "5""#, "JSON"),
    ] {
        feed(SHOW, text).is_bad_input(cause);
    }
}

#[test]
fn a_column_is_picked_by_name_or_number() {
    for text in [
        "x,pell,n\n9,2,7\n4,5,8\n",
        "Results, 2024\n\n\"x; y\";\"Pell\";\"n\"\n\"a;\"\"b\";2;7\nc;5;8\n;;\n",
        "n\tpell\tnote\n7\t2\t\n8\t5\tlate, and wet\n",
        "| n | pell | 2^n |\n|---|---|---|\n| 7 | 2 | 128 |\n| 8 | 5 | 256 |\n",
        "  n  pell  power of 3\n  7     2        2187\n  8     5        6561\n",
        "   pell  x\n7     2  1\n8     5  1\n",
        "# n pell x\n7 2 0.333\n8 5 nan\n",
        "year,pell,x\n7,2,1\n8,5,1\n9,,1\n",
    ] {
        starts_at(7, "--column pell", text);
        starts_at(7, "--column 2", text);
        assert_eq!(feed(SHOW, text).status, Some(2), "{text:?}");
    }
    starts_at(0, "--column 2", "9 2 4\n3 5 1\n");
    starts_at(7, "--column 3", "[[7, 0, 2], [8, 0, 5]]");
    starts_at(1, "--column pell --offset 1", "year,pell,x\n2020,2,1\n2021,5,1\n");
    starts_at(0, "--column pell --layout plain", "n,pell,x\n10,2,1\n20,5,1\n");
}

#[test]
fn a_table_lists_its_columns_and_refuses_damage() {
    for table in ["a,b,c\n9,2,7\n4,5,1\n", "a b c\n9 2 7\n4 5 1\n", "a;b;c\n9;2;7\n4;5;1\n"] {
        feed(SHOW, table).is_bad_input("1 (a), 2 (b), 3 (c)");
        feed(&format!("{SHOW} --column d"), table).is_bad_input("1 (a), 2 (b), 3 (c)");
    }
    for (table, cause) in [
        ("n,a,b\n0,2,1\n2,5,1\n", "n = 1"),
        ("n,a,b\n0,2,1\n1,,1\n2,12,1\n", "empty"),
        ("n,a,b\n0,2,1\n1,1,597,1\n2,3,1\n", "4 cell"),
        ("x,a,b\n5,#N/A,1\n1,5,1\n", "spreadsheet"),
        ("x,a,b\n5,2,1\n1,5,1\nTotal,7,2\n", "not a row"),
        ("n;a;b\n0;2,500;1\n1;5;1\n", "thousands"),
        ("a,a,b\n0,2,1\n1,5,1\n", "several columns"),
    ] {
        feed(&format!("{SHOW} --column a"), table).is_bad_input(cause);
    }
    for titled in ["The Pell numbers\n2 5 12\n29 70 169", "# by Ann, Bo, Cy\n2,5,12\n29,70,169"] {
        starts_at(0, "", titled);
        assert!(feed(SHOW, titled).stderr.contains("--column"));
    }
    starts_at(1, "", "A000129: Pell, 2 columns\n1 2\n2 5\n3 12");
    let row = feed("term --signature 1,1,1 --init @- --at 3", "a0,a1,a2\n1,2,4\n");
    assert!(row.stdout == "7\n" && row.stderr.contains("--column"), "{row:?}");
}

#[test]
fn what_is_printed_reads_back() {
    let printed = |line: &str| run(line).stdout;
    let terms = printed(&format!("terms {PELL} --from 3 --count 5 --json"));
    feed("term --guess @- --at 6", terms).prints("70\n");
    for format in ["", "--json"] {
        let guess = printed(&format!("guess 0,1,2,5,12 {format}"));
        feed("term @- --at 6", &guess).prints("70\n");
        feed("term --signature @- --init 0,1 --at 6", &guess).prints("70\n");
        let info = printed(&format!("info --signature 2,1 --init 2,5 --offset 2 --at 9 {format}"));
        feed("term --gf @- --at 6", &info).prints("70\n");
        feed("term --signature 2,1 --init @- --at 6", &info).prints("70\n");
        let solution = printed(&format!("solve --signature 3,-2 --init 1,3 --offset 1 {format}"));
        feed("terms @- --count 3", solution).prints_lines("1 3 7");
    }
}

#[test]
fn a_pasted_linear_recurrence_takes_the_offset() {
    run("term 'LinearRecurrence[{2, 1}, {2, 5}, 30]' --offset 2 --at 6").prints("70\n");
    run("term 'a[0] = 1; a[n_] := 2 a[n - 1]' --offset 2 --at 6").is_bad_input("--offset");
}

#[test]
fn decimals_are_exact_in_any_ring() {
    run("terms --signature 2.5 --init -0.4 --count 3").prints_lines("-2/5 -1 -5/2");
    run("term --signature 1 --init 2.5 --mod 5 --at 0").prints("0\n");
    run("term --signature 1 --init 2.5 --mod 4 --at 0").is_bad_input("not invertible");
}

#[test]
fn guess_takes_terms_as_arguments() {
    for terms in ["1 -2 4 -8", "1, -2, 4, -8, ...", "[ 1 -2 4 -8 ]"] {
        assert_eq!(run(&format!("guess {terms} --json")).json()["signature"][0], "-2");
    }
    run("guess 1 @file").is_bad_input("one file");
}

#[test]
fn a_count_above_the_terms_gets_a_note() {
    for line in ["guess @-", "term --guess @- --at 9"] {
        let outcome = feed(line, "2024\n1\n2\n4\n8\n16\n");
        assert!(outcome.stderr.contains("the first term does not follow"), "{outcome:?}");
        assert_eq!(feed(line, "1\n2\n4\n8\n16\n").stderr, "");
    }
}

#[test]
fn a_text_in_the_wrong_place_is_sent_to_its_option() {
    run("term x/(1-x-x^2) --at 5").is_bad_input("--gf");
    run("term 1,1,2,3,5 --at 5").is_bad_input("--guess");
    run("sum n --to 1,2,3").is_bad_input("give `linrec term` a list after --at");
}

#[test]
fn a_rule_has_a_structure_without_initial_values() {
    for rule in ["--signature 3,-2", "--charpoly (x-1)(x-2)", "'a(n) = 2a(n-1) + 1'"] {
        let json = run(&format!("info {rule} --json")).json();
        assert_eq!((&json["signature"], json["initial"].is_null()), (&["3", "-2"].into(), true));
    }
}
