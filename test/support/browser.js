const { chromium } = require("playwright-core");
const { startNodeRed } = require("./node-red");
const { findTool } = require("./tools");

const CHROMIUM = findTool("chromium", "chromium-browser");

const launchBrowser = () => chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });

/** A page that notes its errors, and any request that leaves the server (which it also stops). */
async function newPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 950 }, ...options });
  page.setDefaultTimeout(15_000);
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.stack));
  await page.route(
    (address) => address.origin !== new URL(url).origin,
    (route) => {
      page.problems.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  return page;
}

async function showSidebar(page) {
  await page.waitForSelector(".red-ui-flow-node-group");
  await page.evaluate(() => RED.sidebar.show("hd44780"));
}

/** Waits until a preview inside `scope` has a label that matches. */
function seeText(page, pattern, scope = ".hd44780-sidebar") {
  return page.waitForFunction(
    ([selector, source]) =>
      Array.from(document.querySelectorAll(selector)).some((image) => new RegExp(source).test(image.ariaLabel)),
    [`${scope} [role=img]`, pattern.source],
  );
}

/** Opens a node's form, and waits until `ready` shows in it. */
async function openForm(page, id, ready = ".hd44780-form") {
  await page.waitForSelector(".red-ui-flow-node-group");
  await page.evaluate((id) => {
    const node = RED.nodes.node(id);
    if (node.type === "hd44780-display") RED.editor.editConfig("", node.type, id);
    else RED.editor.edit(node);
  }, id);
  await page.waitForSelector(ready);
  // The tray slides in, and then takes the focus.
  await page.waitForTimeout(450);
}

async function closeForm(page, how = "ok") {
  await page.click(`#node-dialog-${how}, #node-config-dialog-${how}`);
  await page.waitForSelector(".hd44780-form", { state: "detached" });
}

async function deploy(page) {
  await Promise.all([page.waitForResponse(/\/flows$/), page.click("#red-ui-header-button-deploy")]);
}

/** Like `describe`. `tests` is given a way to open the editor on some flows; all is closed after each test. */
function describeInBrowser(title, tests) {
  if (!CHROMIUM && !process.env.CI) {
    describe(title, () => it("is skipped, because there is no chromium on PATH"));
    return;
  }
  describe(title, function () {
    this.timeout(120_000);
    let browser;
    const open = [];
    before(async () => (browser = await launchBrowser()));
    after(() => browser?.close());
    afterEach(async () => {
      const sessions = open.splice(0);
      for (const { page, server } of sessions) await Promise.all([page?.close(), server.stop()]);
      const problems = sessions.flatMap(({ page }) => page?.problems ?? []);
      if (problems.length > 0) throw new Error(problems.join("\n"));
    });
    tests(async (flows, options = {}) => {
      const session = { server: await (options.start ?? startNodeRed)(flows, options) };
      open.push(session);
      session.page = await newPage(browser, session.server.url, options.page);
      return session;
    });
  });
}

module.exports = { describeInBrowser, launchBrowser, newPage, openForm, closeForm, deploy, seeText, showSidebar };
