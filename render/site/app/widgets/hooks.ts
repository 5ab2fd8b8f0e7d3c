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

/** Something worked out from the state. The component renders again only when that changes. */
export function useDerived<T>(derive: (state: State) => T): T {
  const store = useStore(), value = derive(store.state), [, setSeen] = useState(store.state);
  useLayoutEffect(() => {
    const check = (): void => {
      if (derive(store.state) !== value) setSeen(store.state);
    };
    check();
    return store.subscribe(check);
  });
  return value;
}
