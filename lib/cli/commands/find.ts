import { analyse, type Analysis } from "../../analysis/analyse.ts";
import { applyChange } from "../../edit/apply_change.ts";
import { addingCells } from "../../edit/new_cells.ts";
import { usualDestinations } from "../../edit/plan_change.ts";
import { judge } from "../../find/doubts.ts";
import type { Proposal } from "../../find/found.ts";
import { centreOf, contains } from "../../geometry/plane.ts";
import { withCleanUp } from "../../io/destination.ts";
import { Failure, UsageError, withHint } from "../../io/failure.ts";
import { readInputs } from "../../io/inputs.ts";
import { changesBetween, saveChanges } from "../../io/save.ts";
import { showProgress, tell, writeUnlessClosed } from "../../io/terminal.ts";
import { LIMITS } from "../../limits.ts";
import type { Cell, Netlist } from "../../model.ts";
import { parseRef, refTo } from "../../names/ref.ts";
import type { FindRequest } from "../../photo/find_cells.ts";
import type { Photograph } from "../../photo/open_image.ts";
import { loadFinder } from "../../photo/load_finder.ts";
import { canonicalInput, namesOf } from "../../query/lookup.ts";
import { counted, listed, printable } from "../../util/messages.ts";
import { readSoundChip } from "../../workspace/sound_chip.ts";
import { openPhotographs } from "../../workspace/photos.ts";
import { openWorkspace, type Workspace } from "../../workspace/workspace.ts";
import { defineCommand } from "../flags/command.ts";
import { repeated, type RequestOf, single, toggle, wholeNumber } from "../flags/flag.ts";
import { resolveRef } from "../flags/refs.ts";
import { parseRegion, resolveRegion } from "../flags/region.ts";
import { formatField, READING, REPORTING, requireFiles } from "../flags/shared.ts";
import { reportDoubts } from "../outputs/doubts.ts";
import { formatFound, formatProposalRecords, summaryOfFound } from "../outputs/found.ts";
import { PHOTO_LISTENER } from "../outputs/report.ts";

const FIELDS = {
  find: toggle({ name: "find" }),
  types: repeated(
    { name: "type", value: "NAME", help: "Only cells of this type (repeatable)" },
    (text) => parseRef(text, ["type"]) ?? refTo("type", text),
  ),
  region: single({
    name: "region",
    value: "REGION",
    help: "Only in the box Y,X,Y,X, or around the cell c:NAME or the wire w:NAME",
  }, parseRegion),
  photo: single(
    { name: "photo", value: "NAME", help: "Which photograph of the project (default: the first)" },
    (name) => name,
  ),
  write: toggle({ name: "write", help: "Add the proposals to the netlist" }),
  onlySure: toggle({ name: "sure", help: "Leave out the proposals that are not sure" }),
  check: toggle({
    name: "check",
    help: "Report traced cells that look more like another type or orientation",
  }),
  isJson: formatField("Write a list (the default), or JSON Lines"),
  jobs: wholeNumber(
    { name: "jobs", help: "The number of threads (default: one for each core, up to 16)" },
    1,
    LIMITS.jobs,
  ),
  ...REPORTING,
  strict: toggle({ name: "strict", help: "With --check, fail on any warning", needs: ["check"] }),
  ...READING,
};

type Request = RequestOf<typeof FIELDS>;
type Search = FindRequest & { readonly netlist: Netlist; readonly photograph: Photograph };

export default defineCommand({
  usage: "find [FLAGS] [--] PROJECT",
  description: "Looks in a project's photograph for more cells like those that are traced, and " +
    "lists them. Nothing is written without --write. It can take a type for its near twin, and " +
    "it follows no wires.",
  examples: [
    ["find my-chip", "List the cells that are not traced yet"],
    ["find my-chip --type nand2 --region -40,0,-20,256", "Look for one type, in one strip"],
    ["find my-chip --write --sure", "Add those that are sure"],
    ["find my-chip --check", "Check the traced cells against the photograph"],
  ],
  fields: FIELDS,
  limit: "reads a photograph",
  validate({ inputs, check, write, onlySure }): void {
    requireFiles(inputs, "--find needs a project's photograph");
    if (!check || !(write || onlySure)) return;
    throw new UsageError(`--check proposes no cells: leave out ${write ? "--write" : "--sure"}`);
  },
  run: find,
});

async function find(request: Request): Promise<number> {
  const workspace = await openWorkspace(request);
  const analysis = analyse(readInputs(workspace.paths), workspace.settings);
  const { top: netlist } = await readSoundChip(
    workspace,
    "Cannot look for cells, since the netlist has errors",
    (it) => it === workspace ? analysis.inputs : readInputs(it.paths),
  );
  const types = request.types.map((ref) => resolveRef("--type", ref, netlist).name);
  const region = request.region && resolveRegion(request.region, netlist);
  const photograph = await choosePhotograph(workspace, request);
  const label = `${request.check ? "Checking" : "Searching"} ${printable(photograph.path)}`;
  const search = {
    netlist,
    photograph,
    types: types.length > 0 ? types : undefined,
    region,
    jobs: request.jobs,
    onProgress: (share: number) => showProgress(label, share),
  };
  return request.check ? check(search, request, workspace) : propose(search, request, analysis);
}

async function choosePhotograph(workspace: Workspace, request: Request): Promise<Photograph> {
  const all = await openPhotographs(workspace.projects, PHOTO_LISTENER);
  if (all.length === 0) {
    throw new Failure(withHint(
      "There is no photograph to look in",
      workspace.projects.length > 0
        ? 'Add one on the map of nlconv edit, or to "photos" in nlconv.json'
        : "Name the project's folder, or make one: nlconv init DIR PHOTO",
    ));
  }
  const { photo = all[0].name } = request;
  const chosen = all.find(({ name }) => name === photo) ??
    all.find(({ path }) => `/${path}`.endsWith(`/${photo}`));
  if (chosen) return chosen;
  const names = listed(all.map(({ name }) => `"${name}"`), "and");
  throw new UsageError(`--photo: Unknown photograph "${photo}". The project has ${names}`);
}

async function propose(search: Search, request: Request, analysis: Analysis): Promise<number> {
  const { findCells } = await loadFinder();
  const all = await withCleanUp(() => findCells(search));
  const proposals = all.proposals.filter(({ isSure }) => isSure || !request.onlySure);
  const format = request.isJson ? formatProposalRecords : formatFound;
  writeUnlessClosed(Deno.stdout, format({ ...all, proposals }, search.netlist.settings));
  tell([summaryOfFound(all, search.photograph.path)]);
  if (proposals.length === 0) return 0;
  const outcome = request.write
    ? await addCells(proposals, analysis)
    : "Nothing was written. --write adds them, and --write --sure only the sure ones.";
  tell([outcome]);
  return 0;
}

/** Says what it did. The save is refused if the file has changed during the search. */
async function addCells(proposals: readonly Proposal[], analysis: Analysis): Promise<string> {
  const { cells, settings } = analysis.netlist!, names = new Set(cells.flatMap(namesOf));
  const files = usualDestinations(analysis);
  const isTaken = (name: string): boolean => names.has(canonicalInput(name));
  const change = addingCells(proposals, { settings, files, isTaken });
  const { inputs } = applyChange(change, analysis);
  await saveChanges(changesBetween(analysis.inputs, inputs));
  return `Added ${counted(proposals.length, "cell")} to "${files.cell}".`;
}

/** Every cell is an example, but only those of the types and the region are reported. */
async function check(search: Search, request: Request, workspace: Workspace): Promise<number> {
  const { netlist, photograph, types, region } = search, { likenesses } = await loadFinder();
  const compared = await withCleanUp(() => likenesses(search));
  const { doubts, alone } = judge(compared, netlist);
  const isWanted = ({ type, box }: Cell): boolean =>
    box !== undefined && (!types || types.includes(type.name)) &&
    (!region || contains(region, centreOf(box)));
  const wanted = netlist.cells.filter(isWanted);
  const names = new Set(compared.map(({ cell }) => cell.name));
  const skipped = wanted.filter(({ name }) => !names.has(name)).length;
  return reportDoubts({
    doubts: doubts.filter(({ cell }) => isWanted(cell)),
    alone: alone.filter(isWanted),
    compared: wanted.length - skipped,
    skipped,
    netlist,
    photograph: photograph.path,
    allowed: workspace.settings.allowed,
  }, request);
}
