//! Compiles the calls into the peers, against the FLINT that `flint3-sys` has built.

fn main() {
    let flint_headers =
        std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    cc::Build::new()
        .cpp(true)
        .include(flint_headers)
        .file("src/peers.cpp")
        .warnings(false)
        .compile("peers");
    println!("cargo::rerun-if-changed=src/peers.cpp");
    println!("cargo::rustc-link-lib=ntl");
}
