fn main() {
    // `include_dir!` does not notice a template that is added or removed.
    println!("cargo::rerun-if-changed=templates");
}
