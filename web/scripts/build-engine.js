// Compiles the Rust library to WebAssembly, and puts it where the page expects it.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TRIPLE = "wasm32-unknown-unknown";
const project = fileURLToPath(new URL("../..", import.meta.url));
const target = resolve(project, process.env.CARGO_TARGET_DIR ?? "target");

/** @param {string[]} args */
function askRustc(...args) {
  return execFileSync("rustc", args, { cwd: project, encoding: "utf8" }).trim();
}

/** Without rustup's standard library for the target, Debian's compiler builds one from its source. */
function debianToolchain() {
  if (!existsSync("/etc/debian_version")) {
    console.error(`Rust cannot compile to WebAssembly yet. Run: rustup target add ${TRIPLE}`);
    process.exit(1);
  }
  console.error(`\`rustup target add ${TRIPLE}\` has not been run, so Debian's compiler is used.`);
  const root = join(target, "debian-rust");
  execFileSync(join(project, ".ci/debian-rust"), [root], { stdio: "inherit" });
  return {
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: join(root, "usr/bin/rustc"),
      LD_LIBRARY_PATH: join(root, "usr/lib/x86_64-linux-gnu"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: join(dirname(askRustc("--print", "target-libdir")), "bin/rust-lld"),
    },
  };
}

const hasTarget = existsSync(askRustc("--print", "target-libdir", "--target", TRIPLE));
const { flags, env } = hasTarget ? { flags: [], env: {} } : debianToolchain();
const build = ["rustc", "--locked", "--lib", "--crate-type=cdylib", "--no-default-features", "--features=web"];
// By default the linker pads each address in the code to five bytes.
const linking = ["--", "-Clink-arg=--compress-relocations"];
execFileSync("cargo", [...build, "--profile=web", `--target=${TRIPLE}`, ...flags, ...linking], {
  cwd: project,
  env: { ...process.env, ...env },
  stdio: "inherit",
});
mkdirSync(join(project, "web/generated"), { recursive: true });
copyFileSync(join(target, TRIPLE, "web/aut.wasm"), join(project, "web/generated/aut.wasm"));
