import { readFile } from "node:fs/promises";
import { expect } from "vitest";

/** Generous, so that a busy machine fails no test. */
const PATIENCE_MS = 60_000;

/** `expect`, tried again until the page has caught up. */
export function eventually(read) {
  return expect.poll(read, { timeout: PATIENCE_MS, interval: 100 });
}

/** Opens a tab on the site, and gives the things that a user does and sees there. */
export async function visit(browser, site) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const errors = [];
  const requests = new Set();
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
  page.on("dialog", (dialog) => errors.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  context.on("request", (request) => requests.add(request.url()));
  const devtools = await context.newCDPSession(page);

  return {
    page,
    errors,
    requests,
    objectives: () => page.locator(".objective .value").allInnerTexts(),
    status: () => page.locator(".answer .badge").innerText(),
    notice: () => page.locator(".notice").innerText(),
    pictures: () => page.locator(".chart:has(svg)").evaluateAll((charts) => charts.map((chart) => chart.ariaLabel)),

    /**
     * Makes this the tab of a new user with empty storage, on a blank page of the site. A new tab would cost three
     * times as much, since it starts a process and compiles the page again.
     */
    async forget() {
      for (const other of context.pages()) if (other !== page) await other.close();
      await page.goto(site.blank);
      await page.evaluate(() => sessionStorage.clear());
      await devtools.send("Storage.clearDataForOrigin", { origin: new URL(site.url).origin, storageTypes: "all" });
      await page.setViewportSize({ width: 1280, height: 720 });
      await page.emulateMedia({ colorScheme: "light" });
      requests.clear();
    },

    /** Brings the pictures below the first screen into sight, which fetches them. */
    async scrollDown() {
      await page.getByRole("heading", { name: "Variables" }).scrollIntoViewIfNeeded();
    },

    choose: (name) => page.getByRole("radio", { name, exact: true }).check(),
    example: (id) => page.getByLabel("Examples and your models").selectOption(id),
    frontier: () => page.locator(".frontier .chart").getAttribute("aria-label"),

    /** Replaces the whole text. */
    async type(text) {
      await page.getByLabel("Model text").press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },

    async replaceLine(containing, text) {
      await page.getByLabel("Model text").press("ControlOrMeta+End");
      await page.locator(".cm-line", { hasText: containing }).click({ clickCount: 3 });
      await page.keyboard.type(`${text}\n`);
    },

    async open(files) {
      const chooser = page.waitForEvent("filechooser");
      await page.getByRole("button", { name: "Open file" }).click();
      const payloads = Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: "",
        buffer: Buffer.from(content),
      }));
      await (await chooser).setFiles(payloads);
    },

    /** Drops a file on the editor. */
    async drop(name, text) {
      const dataTransfer = await page.evaluateHandle(
        ([name, text]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], name));
          return transfer;
        },
        [name, text],
      );
      await page.getByLabel("Model text").dispatchEvent("drop", { dataTransfer });
    },

    /** The text of the file that an entry of the download menu gives. */
    async download(name) {
      const download = page.waitForEvent("download");
      await page.getByText("Download", { exact: true }).click();
      await page.getByRole("button", { name }).click();
      return readFile(await (await download).path(), "utf8");
    },

    async copyLink() {
      await page.getByRole("button", { name: "Copy link" }).click();
      await page.getByText("Link copied").waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
  };
}
