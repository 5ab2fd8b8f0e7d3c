/** Holds one immutable state, and tells those who watch when it is replaced. */
export class Store<State> {
  #state: State;
  readonly #listeners = new Set<() => void>();
  #isNotifying = false;

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  /** Runs an action: a pure function from one state to the next. */
  dispatch<Arguments extends unknown[]>(
    action: (state: State, ...rest: Arguments) => State,
    ...rest: Arguments
  ): void {
    this.#state = action(this.#state, ...rest);
    if (!this.#isNotifying) this.#notify();
  }

  /** For a change that is too simple to need an action. */
  set(fields: Partial<State>): void {
    this.dispatch((state) => ({ ...state, ...fields }));
  }

  /** Calls `listener` after every action. Gives the function that stops it. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Calls `follow` at once, and whenever one of these fields has changed. */
  watch<Key extends keyof State>(
    keys: readonly Key[],
    follow: (state: Pick<State, Key>) => void,
  ): () => void {
    let seen = this.#state;
    const stop = this.subscribe(() => {
      if (keys.some((key) => seen[key] !== this.#state[key])) follow(seen = this.#state);
    });
    follow(seen);
    return stop;
  }

  /** A listener may dispatch, as the map does when it has moved. Then all are told again. */
  #notify(): void {
    this.#isNotifying = true;
    try {
      let told: State;
      do {
        told = this.#state;
        for (const listener of this.#listeners) listener();
      } while (told !== this.#state);
    } finally {
      this.#isNotifying = false;
    }
  }
}
