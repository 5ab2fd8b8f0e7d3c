/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The sheet on which finds are compared with their examples, and the progress of a search. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import {
  type Box,
  compose,
  formatOrientation,
  heightOf,
  ORIENTATIONS,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { counted, withCommas } from "../../../../lib/util/messages.ts";
import type { Guess, PhotoChoice } from "../../finds.ts";
import { boxOfFind, type Find, gradeOf, guessOf } from "../review/finds.ts";
import {
  chooseFind,
  correct,
  discardFinds,
  findInHand,
  FINDS_SIGHT,
  openFinds,
  retype,
  stopSearch,
} from "../state/finding.ts";
import { shownModule, type State } from "../state/state.ts";
import {
  acceptInHand,
  acceptRest,
  drawTypeInHand,
  FIND,
  GUESS_KEYS,
  rejectInHand,
  turnInHand,
} from "../tools/find.tsx";
import { TURNS } from "../tools/turning.tsx";
import { useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton } from "../widgets/widgets.tsx";
import { Cutout } from "./cutout.tsx";

interface FindProps {
  find: Find;
  source: PhotoChoice;
}

/** Only so many finds are on the page at once, so that a key costs the same among thousands. */
const PAGE = 60;
/** A cell's picture is at most this many pixels high, and this many wide. */
const MAX_HEIGHT = 112, MAX_WIDTH = 230;
/** The find in hand is this much larger. */
const ENLARGEMENT = 1.5;

/** It shows in any tool, since the search goes on. */
export function FindProgress(): VNode | null {
  const store = useStore(), { finding: { search, progress } } = useFields("finding");
  if (!search) return null;
  return (
    <div id="find-progress" class="floating buttons">
      <label>
        Looking for cells <progress value={progress} />
      </label>
      <button id="find-cancel" type="button" onClick={() => store.dispatch(stopSearch)}>
        Cancel
      </button>
    </div>
  );
}

export function FindSheet(): VNode | null {
  const state = useFields(...FINDS_SIGHT, "tool");
  const chosen = state.tool === FIND && findInHand(state);
  if (!chosen) return null;
  const open = openFinds(state), module = shownModule(state);
  const propsOf = (find: Find): FindProps => ({ find, source: { module, photo: find.photo } });
  const first = PAGE * Math.floor(open.indexOf(chosen) / PAGE);
  return (
    <section id="finds" aria-label="Finds">
      <Verdicts find={chosen} open={open} />
      <Guesses {...propsOf(chosen)} />
      <div id="find-cards">
        {first > 0 && <PageButton label={`${withCommas(first)} earlier…`} to={open[first - 1]} />}
        {open.slice(first, first + PAGE).map((find) => (
          <Card key={find.id} {...propsOf(find)} isChosen={find === chosen} />
        ))}
        {open.length > first + PAGE && (
          <PageButton
            label={`${withCommas(open.length - first - PAGE)} more…`}
            to={open[first + PAGE]}
          />
        )}
      </div>
    </section>
  );
}

function Verdicts({ find, open }: { find: Find; open: readonly Find[] }): VNode {
  const store = useStore(), guess = guessOf(find);
  const { sure = [], unsure = [], gap = [] } = Object.groupBy(open, gradeOf);
  const cells = sure.length + unsure.length;
  const button = (id: string, label: string, key: string, action: (it: State) => State): VNode => (
    <button id={`find-${id}`} type="button" onClick={() => store.dispatch(action)}>
      {label} <kbd>{key}</kbd>
    </button>
  );
  return (
    <div class="buttons">
      {guess && button("accept", "Accept", "A", acceptInHand)}
      {button("reject", "Reject", "X", rejectInHand)}
      {guess &&
        TURNS.map(({ by, label, key }) =>
          button(label.toLowerCase(), label, key, (it) => turnInHand(it, by))
        )}
      <TypeMenu find={find} />
      {button("new-type", "Draw a new type", "D", drawTypeInHand)}
      <span id="find-count" class="faint" role="status">
        {withCommas(unsure.length)} unsure, {withCommas(sure.length)} sure
        {gap.length > 0 && `, ${counted(gap.length, "gap")}`}
      </span>
      {cells > 0 && button("rest", `Accept all ${withCommas(cells)}`, "Ctrl+Enter", acceptRest)}
      <CloseButton label="Discard these finds" onClick={() => store.dispatch(discardFinds)} />
    </div>
  );
}

function TypeMenu({ find }: { find: Find }): VNode {
  const store = useStore(), { index } = useFields("index");
  const types = index!.netlist.types.filter(({ box }) => box).map(({ name }) => name).sort();
  const choose = ({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void => {
    store.dispatch(retype, find, menu.value);
    menu.value = "";
    // Otherwise the next key would choose another type by its first letter.
    menu.blur();
  };
  return (
    <select id="find-retype" aria-label="Another type" onChange={choose}>
      <option value="" hidden>Another type…</option>
      {types.map((type) => <option value={type}>{shortName(type)}</option>)}
    </select>
  );
}

/** The find in hand, and the example of each guess at it. */
function Guesses({ find, source }: FindProps): VNode {
  const store = useStore(), box = boxOfFind(find), current = guessOf(find);
  const scale = ENLARGEMENT * scaleFor(box);
  const guesses = find.guesses.slice(0, GUESS_KEYS.length);
  const own = current && !guesses.includes(current) ? [current] : [];
  return (
    <div id="find-guesses">
      <div class="card">
        <Cutout source={source} box={box} scale={scale} label="The find" />
        <small>{current ? "This find" : "This gap"}</small>
      </div>
      {[...own, ...guesses].map((guess) => (
        <button
          type="button"
          class="card"
          aria-current={guess === current}
          onClick={() => store.dispatch(correct, find, guess)}
        >
          <Example source={source} guess={guess} scale={scale} />
          <small>
            {guesses.includes(guess) && <kbd>{GUESS_KEYS[guesses.indexOf(guess)]}</kbd>}{" "}
            <b>{shortName(guess.type)}</b>
            <br />
            {formatOrientation(guess.orientation)}
          </small>
        </button>
      ))}
    </div>
  );
}

function Card({ find, source, isChosen }: FindProps & { isChosen: boolean }): VNode {
  const store = useStore(), card = useRef<HTMLButtonElement>(null);
  const guess = guessOf(find), box = boxOfFind(find), scale = scaleFor(box);
  useLayoutEffect(() => {
    if (isChosen) card.current!.scrollIntoView({ block: "nearest" });
  }, [isChosen]);
  return (
    <button
      ref={card}
      type="button"
      class={`card ${gradeOf(find)}`}
      aria-current={isChosen}
      onClick={() => store.dispatch(chooseFind, find)}
    >
      <span class="pair">
        <Cutout source={source} box={box} scale={scale} label="The find" />
        {guess && <Example source={source} guess={guess} scale={scale} />}
      </span>
      <small>
        <b>{guess ? shortName(guess.type) : "No type fits"}</b> {guess?.score?.toFixed(2)}
      </small>
    </button>
  );
}

/** The example is turned to lie as the guess says that the find does. */
function Example(
  { source, guess: { example, orientation }, scale }: {
    source: PhotoChoice;
    guess: Guess;
    scale: number;
  },
): VNode | null {
  if (!example) return null;
  const turn = ORIENTATIONS.find((it) =>
    formatOrientation(compose(example.orientation, it)) === formatOrientation(orientation)
  );
  return <Cutout source={source} box={example.box} scale={scale} turn={turn} label="The example" />;
}

function PageButton({ label, to }: { label: string; to: Find }): VNode {
  const store = useStore();
  return (
    <button type="button" class="more" onClick={() => store.dispatch(chooseFind, to)}>
      {label}
    </button>
  );
}

function scaleFor(box: Box): number {
  return Math.min(MAX_HEIGHT / heightOf(box), MAX_WIDTH / widthOf(box));
}
