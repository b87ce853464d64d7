// Uses the packaged extension as a person would: with the keyboard, in code-server.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, VSIX } from "../paths.mjs";
import { openPage } from "./browser.mjs";
import { installExtension, startCodeServer } from "./code-server.mjs";

const QUIET = {
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "breadcrumbs.enabled": false,
  "git.enabled": false,
  "files.autoSave": "off",
};

/** Works on a copy of `source` below the checkout, where imports still resolve. A failure leaves a picture there. */
export async function withEditor(source, { settings, viewport }, use) {
  const home = join(CACHE, "drive");
  const folder = join(home, "examples");
  rmSync(home, { recursive: true, force: true });
  cpSync(source, folder, { recursive: true });
  mkdirSync(join(folder, ".vscode"), { recursive: true });
  writeFileSync(join(folder, ".vscode/settings.json"), JSON.stringify({ ...QUIET, ...settings }));
  installExtension(join(home, "data"), VSIX);
  const { url, stop } = await startCodeServer(join(home, "data"));
  const { page, close } = await openPage(url, { viewport });

  async function quickInput(keys, text, expected) {
    await page.keyboard.press(keys);
    await page.locator(".quick-input-box input").waitFor();
    await page.keyboard.type(text);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: expected }).waitFor();
    await page.keyboard.press("Enter");
  }
  let shown;
  const editor = {
    page,
    command: (title) => quickInput("F1", title, title),
    async goTo(file, line, column) {
      await page.keyboard.press("Escape");
      if (file !== shown) {
        await editor.command("File: Focus on Files Explorer");
        await page.locator(".explorer-folders-view .monaco-list-row", { hasText: file }).dblclick();
        await page.locator(".tab.active", { hasText: file }).waitFor();
        await editor.command("View: Toggle Primary Side Bar Visibility");
        shown = file;
      }
      await quickInput("Control+g", `${line}:${column}`, `line ${line}`);
      await page.locator(".statusbar", { hasText: `Ln ${line}, Col ${column}` }).waitFor();
    },
    /** Presses keys again until something shows, because the server may still be loading. */
    async pressUntil(keys, locator) {
      for (let tries = 0; tries < 30; tries++) {
        for (const key of keys) await page.keyboard.press(key);
        if (
          await locator.waitFor({ timeout: 2000 }).then(
            () => true,
            () => false,
          )
        )
          return;
        await page.keyboard.press("Escape");
      }
      throw new Error(`${keys.join(" ")} did not show ${locator}.`);
    },
  };
  try {
    url.searchParams.set("folder", folder);
    await page.goto(url.href);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 90_000 });
    if (await page.locator(".part.auxiliarybar").isVisible()) await page.keyboard.press("Control+Alt+b");
    await use(editor);
  } catch (error) {
    await page.screenshot({ path: join(home, "failure.png") });
    throw error;
  } finally {
    await close();
    stop();
  }
}
