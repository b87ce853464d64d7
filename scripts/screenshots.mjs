// Takes the pictures in media/, from the packaged extension in a real VS Code. It needs `pngquant`, which keeps the
// package small.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withEditor } from "./editor/drive.mjs";
import { ROOT } from "./paths.mjs";

const viewport = { width: 1100, height: 1600 };

async function shoot(page, name, clip) {
  // Colours arrive a moment after the text.
  await page.waitForTimeout(1500);
  const input = await page.screenshot({ clip });
  writeFileSync(join(ROOT, "media", `${name}.png`), execFileSync("pngquant", ["--quality", "60-90", "-"], { input }));
  console.log(`media/${name}.png`);
}

/** A hover may take a quarter of the editor's height, so the window is tall and the pictures are cropped. */
async function threeJobs({ page, goTo, pressUntil, command }) {
  const editorArea = { x: 48, y: 35, width: 860, height: 430 };
  await goTo("api.ts", 1, 16);
  await pressUntil(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: "type Expanded" }));
  await shoot(page, "hover", editorArea);

  await goTo("libraries.ts", 10, 10);
  await pressUntil(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: "status" }));
  await shoot(page, "library", { ...editorArea, y: 200, height: 330 });

  await goTo("why.ts", 6, 16);
  await pressUntil(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: "missing" }));
  await shoot(page, "differences", { ...editorArea, width: 1000 });

  await page.keyboard.press("Escape");
  await pressUntil(["Control+."], page.locator(".action-widget", { hasText: "Compare the given" }));
  await page.locator(".action-widget .monaco-list-row", { hasText: "Compare the given" }).click({ force: true });
  await page.locator(".monaco-diff-editor .view-line", { hasText: "price" }).first().waitFor();
  await shoot(page, "compare", { ...editorArea, width: 1052, height: 400 });

  await goTo("loose.ts", 1, 32);
  await pressUntil(["Control+."], page.locator(".action-widget", { hasText: "Replace any with <T, U>" }));
  await shoot(page, "fix", { ...editorArea, height: 290 });

  await goTo("origins.ts", 8, 10);
  await pressUntil(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: "any from" }));
  await shoot(page, "origin", { ...editorArea, height: 290 });

  await goTo("List.tsx", 3, 1);
  await page.keyboard.type("\n\n");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("garrow");
  await page.locator(".suggest-widget .focused", { hasText: "garrow" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.type("keep");
  await page.keyboard.press("Tab");
  await shoot(page, "snippet", { ...editorArea, height: 180 });
  await command("File: Revert File");
}

async function exploreAndExplain({ page, goTo, pressUntil, command }, theme) {
  await page.setViewportSize({ width: 1240, height: 480 });
  await goTo("utilities.ts", 3, 14);
  await pressUntil(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: "Explain" }));
  await page.locator(".monaco-hover a", { hasText: "Explain" }).click();
  await page.locator(".view-line", { hasText: /drops.out/ }).waitFor();
  await command("Toggle Vertical/Horizontal Editor Layout");
  await command("Generics Inspector: Explore Type");
  await page.locator(".pane .monaco-list-row", { hasText: "category" }).locator(".monaco-tl-twistie").click();
  await page.locator(".pane .monaco-list-row", { hasText: "title" }).waitFor();
  await page.mouse.move(0, 0);
  await shoot(page, `explain-${theme}`);
}

async function ranking({ page, goTo, command }) {
  await page.setViewportSize({ width: 1240, height: 640 });
  await goTo("origins.ts", 1, 1);
  await command("Generics Inspector: Rank Sources of any");
  await page.locator(".pane .monaco-list-row", { hasText: "response.json" }).click();
  await page.mouse.move(0, 0);
  await shoot(page, "sources");
}

async function hints({ page, goTo, command }) {
  await goTo("hints.ts", 7, 1);
  await command("Generics Inspector: Toggle Inlay Hints for Type Arguments");
  await page.locator(".view-line span span", { hasText: "<Ticket[]>" }).hover();
  await page.locator(".monaco-hover", { hasText: "inferred from" }).waitFor();
  await shoot(page, "hints", { x: 48, y: 35, width: 860, height: 270 });
}

for (const scene of [hints, ranking])
  await withEditor(
    join(ROOT, "examples"),
    { settings: { "workbench.colorTheme": "Default Dark Modern" }, viewport },
    scene,
  );

for (const theme of ["dark", "light"]) {
  const settings = { "workbench.colorTheme": theme === "dark" ? "Default Dark Modern" : "Default Light Modern" };
  await withEditor(join(ROOT, "examples"), { settings, viewport }, async (editor) => {
    if (theme === "dark") await threeJobs(editor);
    await exploreAndExplain(editor, theme);
  });
}
