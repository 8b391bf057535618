use crate::{AnyRing, Error, Reader, Source};

fn read(text: &str) -> Result<String, Error> {
    let matrix = Reader::new(AnyRing::exact()).matrix(&Source::from_text("--matrix", text))?;
    Ok(Vec::from_iter(matrix.entries().map(String::from)).join(" "))
}

#[track_caller]
fn all_read_as(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(text).as_deref(), Ok(expected), "{text}");
        assert_eq!(read(&text.replace('\n', "\r\n")).as_deref(), Ok(expected), "{text}");
    }
}

#[track_caller]
fn is_refused(text: &str, line: usize, cause: &str) {
    let error = read(text).expect_err(text);
    assert!(error.message().contains(cause), "{text}: {error}");
    assert_eq!(error.place().map(|place| place.line()), Some(line), "{text}: {error}");
}

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{body}\n")
}

#[test]
fn brackets_of_every_system() {
    let texts = [
        "[[2, -5], [0, 30]]",
        "Out[3]= {{2, -5}, {0, 30}}",
        "((2, -5), (0, 30))",
        "[2,-5;0,30]",
        "A = [2 -5 % the first row\n 0 ...\n 30];",
        "[2, -5;\n0, 30;]",
        "[[ 2\n -5]\n [ 0 30]]",
        "array([[ 2., -5.],\n       [ 0., 30.]], dtype=float32)",
        "Matrix([\n[2, -5],\n[0, 30]])",
        "[2 -5]\n\n[0 30]\n",
        "[2  -5]\n[     ]\n[0  30]",
        "⎡2  -5⎤\n⎢     ⎥\n⎣0  30⎦",
        "The matrix of 2024\n\n[[2, -5],\n\n[0, (4+2)*5]] # done",
        r#"{"index":"1","rows":[["2","-5"],["0","30"]]}"#,
    ];
    all_read_as("2 -5 0 30", &texts);
    all_read_as("7", &["7", "[7]", "[[7]]", "title\n7\n"]);
    all_read_as("1 0 1 1", &["[[ True, False], [True, True]]", "TRUE,FALSE\nTRUE,TRUE"]);
}

#[test]
fn rows_on_lines() {
    let texts = [
        "2 -5\n0 30",
        "2,-5;0,30",
        "2;-5\n;\n0;30\n",
        "2 -5;\n0 30;",
        "\"2\",\"-5\",,\n\"0\",\"30\",,\n,,,",
        "Table 1\n\n\t2\t−5\n\t0\t30",
        "A =\n\n    2   -5\n    0   30\n",
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 2 -5\n 0 30\n\n",
        "2,,-5\n0,,30",
        "2×2 Matrix{Int64}:\n 2 -5\n 0 30",
        "from,to\n2,-5\n0,30",
        ",a,b\na,2,-5\nb,0,30",
        "state,a,b\na,2,-5\nb,0,30",
        "state,a,b\n#1,2,-5\n#2,0,30",
        ",1,2\n1,2,-5\n2,0,30",
        ",0,1\n0,2,-5\n1,0,30",
        "   0   1\n0  2  -5\n1  0  30",
        "| x | y |\n|---|---|\n| 2 | -5 |\n| 0 | 30 |",
        "2.000,-5.000\n0.000,30.000",
        "2.000000000000000000e+00 -5.000000000000000000e+00\n0.0e+00 3.000000000000000000e+01",
    ];
    all_read_as("2 -5 0 30", &texts);
}

#[test]
fn decimals_mean_what_is_written() {
    let texts = [
        "0.1 0.9\n1/4 -0.75",
        "0,1;0,9\n0,25;-0,75",
        "1.000000000000000056e-01 9.000000000000000222e-01\n2.5e-01 -7.500000000000000000e-01",
    ];
    all_read_as("1/10 9/10 1/4 -3/4", &texts);
    all_read_as("333/1000 1143/1000 0 1", &["0.333 1.143\n0 1"]);
    all_read_as("10000000000000000001/100000000000000000000", &["0.10000000000000000001"]);
    is_refused("1 0\n1.2E+11 1", 2, "rounded");
    is_refused("1 0\n1.000 1", 2, "thousands");
    is_refused("1;0.5\n1,000;1", 2, "thousands");
    is_refused("1.0e+03 *\n\n0.5 1\n2 3", 1, "scaled");
}

#[test]
fn faults_have_their_line() {
    is_refused("1 2\n3\n", 2, "length of 1");
    is_refused("[[1, 2],\n[3, 4, 5]]", 2, "length of 3");
    is_refused("1,2,3\n4,5,6", 2, "2 by 3");
    is_refused("[1, 2, 3, 4]", 1, "1 by 4");
    is_refused("1,x,3\n4,5,6\n7,8,9", 1, "not a number");
    is_refused("1,2,3\nx,5,6", 2, "not a number");
    is_refused("1,x\nx,2", 2, "not a number");
    is_refused("1,2\n3,x", 2, "not a number");
    is_refused("1,2,3\n4,,6\n7,8,9", 2, "empty");
    is_refused(",2,3\n4,5,6\n7,8,9", 2, "label");
    is_refused(",a,b\nb,1,2\na,3,4", 2, "label");
    is_refused("1,2\n#REF!,4", 2, "spreadsheet");
    is_refused("[[1,,2],[3,4]]", 1, "empty");
    is_refused("[[1, 2],\n[3, 4]", 1, "never closed");
    is_refused("[[1, 2],\n[3, 4}]", 2, "does not match");
    is_refused("[[1,2],\n[],[3,4]]", 2, "no entries");
    is_refused("[[1;2] [3;4]]", 1, "rows or columns");
    is_refused("[[[1]]]", 1, "two levels");
    is_refused("[[1, 2], 3, 4]", 1, "outside");
    is_refused("[[1 ... 2]\n [3 ... 4]]", 1, "left out");
    is_refused("[]", 1, "no matrix");
    for applied in ["~", "'", ".T", "^2"] {
        is_refused(&format!("[1,2;3,4]{applied}"), 1, "goes on after");
    }
}

#[test]
fn matrix_market_by_its_specification() {
    let general = [
        &market("array integer general", "% by columns\n\n2 2\n2\n0\n-5\n120"),
        &market("Array Real General", "2 2\n2.000\n0\n-5e0\n1.2E2"),
        &market("coordinate real general", "2 2 4\n2 2 1.2E2\n1 1 2\n1 2 -2\n1 2 -3"),
        "# name: S\n# type: sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 2\n1 1 2\n1 2 -5\n2 2 120",
    ];
    all_read_as("2 -5 0 120", &general);
    let logical = "# name: C\n# type: sparse bool matrix\n# nnz: 3\n# rows: 3\n# columns: 3\n3 1 1\n1 2 1\n2 3 1";
    all_read_as("0 1 0 0 0 1 1 0 0", &[logical]);
    all_read_as(
        "1 2 3 2 4 5 3 5 6",
        &[&market("array integer symmetric", "3 3\n1\n2\n3\n4\n5\n6")],
    );
    all_read_as("0 -1 -2 1 0 -3 2 3 0", &[&market("array integer skew-symmetric", "3 3\n1\n2\n3")]);
    all_read_as("0 1 1 1", &[&market("coordinate pattern symmetric", "2 2 2\n2 1\n2 2")]);
    let skew = market("coordinate real skew-symmetric", "2 2 2\n1 1 0\n2 1 1.23E-1");
    all_read_as("0 -123/1000 123/1000 0", &[&skew]);
}

#[test]
fn faults_of_matrix_market_have_their_line() {
    let coordinate = |body| market("coordinate integer general", body);
    is_refused(&coordinate("2 2 1\n0 1 5"), 3, "from 1 to 2");
    is_refused(&coordinate("2 2 1\n1 3 5"), 3, "from 1 to 2");
    is_refused(&coordinate("2 2 2\n1 1 5"), 2, "but 1 follow");
    is_refused(&coordinate("2 2 1\n1 1 5\n2 2 5"), 4, "one more");
    is_refused(&coordinate("2 2 1\n1 1"), 3, "and a value");
    is_refused(&coordinate("2 2 1\n1 1 2.5"), 3, "declares integers");
    is_refused(&coordinate("2 3 0"), 2, "2 by 3");
    is_refused(&coordinate("-2 -2 0"), 2, "not negative");
    is_refused(&coordinate("99999999999999999999 99999999999999999999 1\n1 1 1"), 2, "limit");
    is_refused(&coordinate(""), 1, "the size");
    is_refused(&market("array real general", "9000000 9000000\n1"), 2, "but 1 follow");
    is_refused(&market("array real general", "1 1\n1.23457E+15"), 3, "rounded");
    is_refused("# name: C\n# type: bool matrix\n# ndims: 2\n 1 1\n 1", 2, "Octave");
    is_refused(
        "# name: A\n# type: matrix\n1 2\n# name: B\n# type: matrix\n3 4",
        4,
        "second variable",
    );
    is_refused(&market("array integer general", "2 2\n1 2\n3 4"), 3, "one value");
    is_refused(&market("coordinate pattern symmetric", "2 2 1\n1 2"), 3, "on and below");
    is_refused(&market("coordinate real skew-symmetric", "2 2 1\n1 1 4"), 3, "below the diagonal");
    is_refused(&market("coordinate complex hermitian", "1 1 0"), 1, "complex");
    is_refused(&market("array pattern general", "1 1"), 1, "no values");
    is_refused(&market("coordinate integer", "1 1 0"), 1, "`general`");
}
