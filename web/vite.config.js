import { defineConfig } from "vite";

export default defineConfig({
  // The site works from any folder of any server.
  base: "./",
  // The stepper and the examples lie outside this folder.
  server: { fs: { allow: [".."] } },
  build: { modulePreload: { polyfill: false }, assetsInlineLimit: 0 },
});
