import { createContext } from "npm:preact@10.29.6";
import { useContext, useLayoutEffect, useState } from "npm:preact@10.29.6/hooks";
import type { MapStore, State } from "../state/state.ts";

export const StoreContext = createContext<MapStore | undefined>(undefined);

/** The store, for dispatching. */
export function useStore(): MapStore {
  return useContext(StoreContext)!;
}

/** Some fields of the state. The component renders again when one of them changes. */
export function useFields<Key extends keyof State>(...keys: Key[]): Pick<State, Key> {
  const store = useStore(), [, setSeen] = useState<Pick<State, Key>>(store.state);
  useLayoutEffect(() => store.watch(keys, setSeen), [store]);
  return store.state;
}
