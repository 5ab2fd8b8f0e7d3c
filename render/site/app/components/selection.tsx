/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { formatOrientation } from "../../../../lib/geometry/plane.ts";
import { describeMemory } from "../../../../lib/logic/memory.ts";
import { anchor } from "../../../../lib/names/links.ts";
import { REF_LETTERS, REF_NOUNS } from "../../../../lib/names/ref.ts";
import { FLAG_MEANINGS } from "../../../../lib/names/vocabulary.ts";
import { descriptionOf, documentationLink, withOverbars } from "../../../browser/text.tsx";
import { referencePageOf } from "../../data.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";
import {
  type Group,
  isCell,
  isGroup,
  isWire,
  kindOf,
  pointsOf,
  type Subject,
  type Thing,
} from "../netlist/things.ts";
import { isSchematicRoot, toggleCone, toggleSchematic } from "../state/exploring.ts";
import { shownModule } from "../state/state.ts";
import { memberCount } from "./captions.tsx";
import { ChangeForm } from "./change_form.tsx";
import { CellPins, WireEnds } from "./connections.tsx";
import { Formula } from "./formula.tsx";
import { EnterButton } from "./modules.tsx";
import { useFields, useStore } from "../widgets/hooks.ts";
import { RunDetails } from "./run_details.tsx";
import { SourceText } from "./source_lines.tsx";
import { ThingLink } from "./thing_link.tsx";
import { WireValues } from "./values.tsx";
import { WatchButtons } from "./watch.tsx";
import { LongList, Swatch } from "../widgets/widgets.tsx";

const MEMBERS_SHOWN = 100;

/** What the panel says of the selection. */
export function Selection({ subjects }: { subjects: readonly Subject[] }): VNode | null {
  if (subjects.length === 0) return null;
  if (subjects.length === 1) return <SubjectDetails subject={subjects[0]} />;
  return (
    <>
      <h2>{subjects.length} selected</h2>
      <ChangeForm subjects={subjects} />
      <Members subjects={subjects} />
    </>
  );
}

function SubjectDetails({ subject }: { subject: Subject }): VNode {
  return (
    <>
      <h2>
        {withOverbars(subject.name)} <small>{REF_NOUNS[kindOf(subject)]}</small>
      </h2>
      {descriptionOf(subject)}
      <ChangeForm subjects={[subject]} />
      {isGroup(subject) ? <GroupDetails group={subject} /> : <ThingDetails thing={subject} />}
      <SourceText subject={subject} />
    </>
  );
}

function ThingDetails({ thing }: { thing: Thing }): VNode {
  const { aliases } = thing;
  return (
    <>
      <dl>
        {!isCell(thing) && <WireValues wire={thing} />}
        {aliases.length > 0 && (
          <Fact name="Also">{aliases.map((alias) => [withOverbars(alias), " "])}</Fact>
        )}
        {isCell(thing) ? <CellFacts cell={thing} /> : <WireFacts wire={thing} />}
        <Source subject={thing} />
        {pointsOf(thing).length === 0 && <Fact name="Place">Not drawn yet</Fact>}
      </dl>
      <RunDetails thing={thing} />
      <Formula thing={thing} />
      <Views subject={thing} />
      {isCell(thing) ? <CellPins cell={thing} /> : <WireEnds wire={thing} />}
    </>
  );
}

function GroupDetails({ group }: { group: Group }): VNode {
  return (
    <>
      <dl>
        {group.memory && <Fact name="Memory">{describeMemory(group.memory)}</Fact>}
        <Source subject={group} />
        {group.docUrl && <Fact name="See">{documentationLink({ docUrl: group.docUrl })}</Fact>}
      </dl>
      <Views subject={group} />
      <h3>{memberCount(group)}</h3>
      <Members subjects={group.members} />
    </>
  );
}

function Members({ subjects }: { subjects: readonly Subject[] }): VNode {
  return (
    <p id="members" class="ends">
      <LongList items={subjects} first={MEMBERS_SHOWN}>
        {(subject) => [<ThingLink thing={subject} />, " "]}
      </LongList>
    </p>
  );
}

function Views({ subject }: { subject: Subject }): VNode {
  const store = useStore();
  const state = useFields("instance", "cone", "schematic", "hasSchematics");
  const { cone, hasSchematics } = state;
  return (
    <div class="buttons">
      <EnterButton subject={subject} />
      {!isGroup(subject) && (["in", "out"] as const).map((flow) => (
        <button
          id={`fan-${flow}`}
          type="button"
          aria-pressed={flow === cone?.flow && subject === cone.root}
          onClick={() => store.dispatch(toggleCone, flow)}
        >
          Fan-{flow}
        </button>
      ))}
      {hasSchematics && (
        <button
          id="open-schematic"
          type="button"
          aria-pressed={isSchematicRoot(state, subject)}
          onClick={() => store.dispatch(toggleSchematic)}
        >
          Schematic
        </button>
      )}
      {isWire(subject) && <WatchButtons wire={subject} />}
    </div>
  );
}

function Source({ subject }: { subject: Subject }): VNode {
  const { name, file, line } = subject, kind = kindOf(subject);
  // A signal class has no entry in the reference.
  const link = kind !== "signal" &&
    [" · ", <EntryLink id={anchor(`${REF_LETTERS[kind]}_`, name)}>reference</EntryLink>];
  return <Fact name="Source">{`${file}:${line}`}{link}</Fact>;
}

/** The type and the category are left out where they stand in fields above. */
function CellFacts({ cell: { type, category, orientation, flags } }: { cell: MapCell }): VNode {
  const { editing } = useFields("editing");
  return (
    <>
      <Fact name={editing ? "See" : "Type"}>
        <EntryLink id={anchor("t_", type.name)}>
          {editing ? "its type" : withOverbars(type.name)}
        </EntryLink>{" "}
        <span class="faint">{withOverbars(type.description)}</span>
        {type.docUrl && [" ", documentationLink(type)]}
      </Fact>
      {category && !editing && <Fact name="Category">{withOverbars(category.name)}</Fact>}
      {orientation && <Fact name="Orientation">{formatOrientation(orientation)}</Fact>}
      {flags.map((flag) => <Fact name={flag}>{FLAG_MEANINGS[flag]}</Fact>)}
    </>
  );
}

function WireFacts({ wire: { signal } }: { wire: MapWire }): VNode | null {
  // A field above has the class while the map can be edited.
  if (useFields("editing").editing || !signal) return null;
  return (
    <Fact name="Signal">
      <Swatch colour={signal.colour} isOfWire />
      {withOverbars(signal.description || signal.name)}
    </Fact>
  );
}

function Fact({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function EntryLink({ id, children }: { id: string; children: ComponentChildren }): VNode {
  return <a href={`${referencePageOf(shownModule(useFields("instance")))}#${id}`}>{children}</a>;
}
