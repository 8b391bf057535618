use std::sync::mpsc;

use linrec::Options;
use linrec_frontend::{AnyRing, ErrorKind, Reader, Source};

use crate::support::{modulo, text};

#[test]
fn an_error_has_its_kind_and_its_place() {
    let reader = Reader::new(AnyRing::exact());
    let source = Source::from_stream("terms.txt", "1, 2,\r\n−3, 1.000".as_bytes()).unwrap();
    let error = reader.terms(&source, None).unwrap_err();
    let place = error.place().unwrap();
    assert_eq!((error.kind(), place.line(), place.column()), (ErrorKind::BadInput, 2, 5));
    assert_eq!(&source.text()[place.span()], "1.000");
    assert!(error.to_string().starts_with(&format!("{}\n  --> terms.txt", error.message())));

    let sequence = reader.formula(&text("2^n"), None).unwrap();
    let error = sequence.term(u64::MAX.into(), &Options::default()).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::Unmet, None));
}

#[test]
fn notes_go_to_the_sink() {
    let (sink, notes) = mpsc::channel();
    let reader = Reader::new(modulo(7)).with_notes(move |note| sink.send(note).unwrap());
    let initial = reader.terms(&text("3 1\n4 5\n"), None).unwrap();
    assert_eq!(notes.try_recv().unwrap().place.unwrap().line(), 1);
    reader.sequence(reader.signature(&text("2")).unwrap(), Some(initial)).unwrap();
    assert!(notes.try_recv().unwrap().message.contains("from n = 5 on"));
    assert!(notes.try_recv().is_err());
}

#[test]
fn values_of_different_rings_do_not_mix() {
    let rings = [modulo(7), modulo(11), modulo(u128::MAX), AnyRing::exact()];
    let readers = rings.map(Reader::new);
    for (one, other) in readers.iter().flat_map(|one| readers.iter().map(move |other| (one, other)))
    {
        let (rule, initial) =
            (one.signature(&text("2")).unwrap(), other.terms(&text("9"), None).ok());
        let is_same = one.ring() == other.ring();
        assert_eq!(one.formula(&text("a(n) = 2a(n-1)"), initial.clone()).is_ok(), is_same);
        assert_eq!(one.sequence(rule, initial).is_ok(), is_same);
    }
}
