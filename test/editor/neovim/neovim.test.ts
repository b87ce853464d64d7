import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BOX, projectOn, SHOWN } from "../../proxy/support";
import { PROXY } from "../../support/languageServer";

const SOURCE = `${BOX}export declare const box: Box<Seat>;
export const note = "🎟️é", keep = (x: any) => x;
export const list = (y: any) => [y];
export const wrong: string = 1;
export function newest(dates: Date[]): Date | undefined { return dates[0] }
declare function wrap<T>(held: T): Box<T>;
wrap(box.held);
type Inner<T> = T extends (infer Item)[] ? Item : T;
export type Chair = Inner<Seat[]>;
`;

describe("Neovim, with the language server", () => {
  let seen;

  before(() => {
    const { folder } = projectOn("7.1", SOURCE);
    const homes = ["CACHE", "STATE", "DATA"].map((name) => [`XDG_${name}_HOME`, join(folder, ".home")]);
    const env = { ...process.env, ...Object.fromEntries(homes), SERVER: JSON.stringify([process.execPath, ...PROXY]) };
    const words = ["--headless", "--clean", "-n", "main.ts", "-S", join(__dirname, "drive.lua")];
    const { error, stderr } = spawnSync("nvim", words, { cwd: folder, env, encoding: "utf8", timeout: 110_000 });
    assert.ifError(error);
    seen = JSON.parse(readFileSync(join(folder, "seen.json"), "utf8"));
    assert.equal(seen.failure, undefined, `${seen.failure}\n${stderr}`);
  });

  it("marks TypeScript's errors and the flags, and follows edits", () =>
    assert.deepEqual([seen.diagnostics, seen.left], [["2322 wrong", "990001 any", "990001 any"], ["2322 wrong"]]));

  it("shows one hover with both parts", () => {
    assert.match(seen.hover, /const box: Box<Seat>/);
    assert.ok(seen.hover.includes(SHOWN), seen.hover);
  });

  it("applies a fix after an emoji", () =>
    assert.equal(seen.fixed, 'export const note = "🎟️é", keep = <T>(x: T) => x;'));

  it("applies source.fixAll", () => assert.equal(seen.fixedAll, "export const list = <T>(y: T) => [y];"));

  it("applies a refactoring", () =>
    assert.equal(seen.refactored, "export function newest<T>(dates: T[]): T | undefined { return dates[0] }"));

  it("gets inlay hints with its settings", () => assert.deepEqual(seen.hints, ["<Seat>"]));

  it("shows an explanation", () => assert.match(seen.explanation, /Item = Seat/));
});
