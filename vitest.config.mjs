import { defineConfig } from "vitest/config";

// Files named *.long.test.ts are slow, or need Redis or the package registry, so they have a script of their own.
const long = "test/**/*.long.test.ts";

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [long] } },
      { extends: true, test: { name: "long", include: [long], testTimeout: 900_000, hookTimeout: 900_000 } },
    ],
  },
});
