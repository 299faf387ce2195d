#[global_allocator]
static ALLOCATOR: aut::cli::CountingAllocator = aut::cli::CountingAllocator;

fn main() -> std::process::ExitCode {
    aut::cli::main()
}
