/// A loop written out, for the turns listed after it. The compiler does not unroll a loop around other
/// loops, even when it knows all their lengths.
macro_rules! unrolled {
    ($i:ident in ..$len:expr => $body:expr; $($turn:literal)*) => {{
        assert!($len <= [$($turn),*].len());
        $(
            let $i: usize = $turn;
            if $i < $len {
                $body;
            }
        )*
    }};
}
