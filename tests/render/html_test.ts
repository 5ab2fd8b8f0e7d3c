import * as fc from "npm:fast-check@5.0.1";
import { printable } from "../../lib/util/messages.ts";
import { renderHtml, renderSvg } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { DEMO_TEXT, fixture, read } from "../support/netlists.ts";
import { scratch, testWith } from "../support/programs.ts";
import { generate } from "../tools/generate.ts";

const EVERY = renderHtml(read(fixture("every_statement.nl")));
const entry = (html: string, id: string) =>
  html.split(`<article id="${id}">`)[1].split("</article>")[0];
const links = (html: string) =>
  [...html.matchAll(/href="([^"]*)"/g)].map((it) => it[1].replaceAll("&amp;", "&"));
const text = (html: string) => html.replace(/<[^>]*>/g, "");

Deno.test("entries come as types, cells, wires, each sorted with overbars and case ignored", () => {
  const html = renderHtml(read("wire c; wire ~b; wire A; cell z:t; type t; category k;"));
  deepEqual([...html.matchAll(/<article id="([^"]*)"/g)].map((it) => it[1]), [
    "t_t",
    "c_z",
    "w_-65_",
    "w_-126_-123_b-125_",
    "w_c",
    "f_k",
  ]);
});

Deno.test("a type lists its ports and its real cells", () => {
  equal(text(entry(EVERY, "t_gate")), "gateTwo\nlines.a, by2 cells g1, g2");
  match(text(entry(EVERY, "t_pull")), /0 cells/);
  ok(links(entry(EVERY, "t_pull")).includes("https://example.org/types#pull"));
});

Deno.test("a cell has its aliases, flags, wires, far ends and map links", () => {
  const g1 = entry(EVERY, "c_g1");
  match(
    text(g1),
    /^g1 also first, größegate · logic · not rotated · show on mapThe first.a ← w\[0\] ← edge.in\[0\]/,
  );
  match(g1, /<span class="bar">größe<\/span>/);
  for (
    const link of [
      "#t_gate",
      "#f_logic",
      "#w_both",
      "#c_p",
      ...["", "&mark[0]=-11,10", "&line[0]=-11,18,-13,18"].map((it) =>
        `https://example.org/map?view=c:g1${it}`
      ),
    ]
  ) {
    ok(links(g1).includes(link), link);
  }
  match(text(entry(EVERY, "c_g2")), /flipped, rotated clockwise.*spare: Has no function/);
  doesNotMatch(entry(EVERY, "c_i1"), /view=/);
});

Deno.test("a wire counts its ends, an inout as both", () => {
  match(text(entry(EVERY, "w_shared")), /2 sources p.io, p.t2 drains p.io, rest.in/);
  ok(links(EVERY).includes("https://example.org/map?view=w:~%7Bw%7D%5B0%5D"));
});

Deno.test("past a dozen far ends, a cell gives a count that leads to the wire", () => {
  const names = Array.from({ length: 13 }, (_, i) => `c${i}`);
  const html = renderHtml(
    read(
      `type t a y:out; ${names.map((it) => `cell ${it}:t;`).join("")} wire w c0.y -> ${
        names.join(".a ")
      }.a;`,
    ),
  );
  match(entry(html, "c_c0"), /<a href="#w_w">13 drains<\/a>/);
  equal(links(entry(html, "w_w")).length, 1 + 1 + 13);
});

Deno.test("only the navbar and the footer are markup, and no URL that runs code is a link", () => {
  const html = renderHtml(
    read(`define html-navbar "<i>n</i>"; define html-footer "<i>f</i>"; define html-title "<i>";
    define map-url "JavaScript:x"; type t doc " java\\tscript:x"; cell c:t @-1,0,0,1 "<i>";`),
  );
  deepEqual(html.match(/<i>./g), ["<i>n", "<i>f"]);
  doesNotMatch(links(html).join(), /script/i);
});

testWith([CHROMIUM], "the page in a browser", async (t) => {
  const long = renderHtml(read(generate()));
  using folder = scratch({
    "demo.html": renderHtml(read(DEMO_TEXT)),
    "long.html": long,
    "awkward.html": renderHtml(read(fixture("awkward_names.nl"))),
  });
  await using browser = await launch();
  const site = `file://${folder.cwd}/`;
  const { page, problems } = await browser.open(site);
  const results = () => page.locator("#results [role=option] b").allTextContents();

  await t.step("every link leads to an entry, which is then highlighted", async () => {
    await page.goto(`${site}demo.html#c_ff0`);
    const targets = await page.$$eval(
      "a[href^='#']",
      (all) => all.map((a) => !!document.getElementById(a.hash.slice(1))),
    );
    ok(targets.length > 300 && !targets.includes(false));
    await page.click("#c_ff0 >> text=phi");
    equal(await page.getAttribute(":target", "id"), "w_phi");
    const background = (id: string) => page.$eval(id, (it) => getComputedStyle(it).backgroundColor);
    ok(await background("#w_phi") !== await background("#c_ff0"));
  });

  await t.step(
    "search covers names, aliases and descriptions, ignoring case and overbars",
    async () => {
      for (
        const [query, first] of [["FF2", "ff2"], ["~{show}_UP", "show_up"], ["sysclk", "phi"], [
          "rst pin",
          "clear",
        ]]
      ) {
        await page.fill("#search", query);
        equal((await results())[0], first, query);
      }
      await page.fill("#search", "zzz");
      equal(await page.textContent("#results"), "Nothing found");
    },
  );

  await t.step("search works from the keyboard", async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press("/");
    await page.keyboard.type("sum");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    equal(await page.getAttribute(":target", "id"), "c_sum1");
  });

  await t.step(
    "on a long page, a link lands on its entry and the browser's find reaches the last",
    async () => {
      const ids = [...long.matchAll(/<article id="(w_[a-z]+)"/g)].map((it) => it[1]);
      await page.goto(`${site}long.html#${ids[1500]}`);
      await page.waitForFunction(() =>
        Math.abs(document.querySelector(":target")!.getBoundingClientRect().top - 64) < 30
      );
      ok(
        await page.evaluate(() =>
          (globalThis as unknown as { find(text: string): boolean }).find("part6")
        ),
      );
    },
  );

  await t.step("awkward text stays text", async () => {
    await page.goto(`${site}awkward.html`);
    equal(await page.title(), "</title><script>alert(1)</script>");
    match(
      (await page.textContent("#t_constructor .description"))!,
      /<!-- another, <\/script> and <--> too/,
    );
  });

  await t.step("any text survives HTML and SVG", async () => {
    const unit = fc.oneof(
      fc.constantFrom("</p>", "<!--", "]]>", "&amp;", "\0", "\x1b", "\ufffe", '"'),
      fc.string({ unit: "grapheme", maxLength: 1 }),
    );
    for (
      const written of await fc.sample(fc.string({ unit, minLength: 1 }), { seed: 1, numRuns: 100 })
    ) {
      const string = `"x${written.replace(/["\\]/g, "\\$&").replaceAll("~", "~~")}"`;
      const netlist = read(`wire w ${string}; label ${string} @-9,9;`);
      const [inHtml, inSvg] = await page.evaluate(([html, svg]) => [
        new DOMParser().parseFromString(html, "text/html").querySelector(".description")!
          .textContent,
        new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent!.trim(),
      ], [renderHtml(netlist), renderSvg(netlist)]);
      const expected = printable(`x${written}`.normalize("NFC"));
      deepEqual([inHtml, inSvg], [expected, expected.replace(/\s/g, "")]);
    }
  });

  await t.step("it reads on a dark phone without JavaScript", async () => {
    const phone = await browser.open(site, {
      viewport: { width: 360, height: 640 },
      colorScheme: "dark",
      javaScriptEnabled: false,
    });
    await phone.page.goto(`${site}demo.html#w_phi`);
    ok(await phone.page.isVisible("#w_phi") && await phone.page.isHidden("#search"));
    deepEqual(
      await phone.page.evaluate(
        () => [
          document.documentElement.scrollWidth,
          getComputedStyle(document.body).backgroundColor,
        ],
      ),
      [360, "rgb(21, 24, 29)"],
    );
  });
  deepEqual(problems, []);
});
