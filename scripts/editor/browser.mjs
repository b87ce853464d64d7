// Opens code-server in headless Chromium, which may reach no other host.
import { chromium } from "playwright-core";
import { findOnPath } from "../paths.mjs";

export async function openPage(serverUrl, options = {}) {
  const executablePath =
    process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(findOnPath).find(Boolean);
  if (!executablePath) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its path.");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  await context.route(
    (url) => url.host !== serverUrl.host,
    (route) => route.abort(),
  );
  return { page: await context.newPage(), close: () => browser.close() };
}
