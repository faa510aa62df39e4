import { useSyncExternalStore } from "react";

/** State that lives outside React. A component renders again only when the part that it selects changes. */
export function createStore<State extends object>(initial: State) {
  let state = initial;
  const listeners = new Set<() => void>();
  const subscribe = (listener: () => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  const get = () => state;
  const set = (change: Partial<State>) => {
    state = { ...state, ...change };
    for (const listener of listeners) listener();
  };
  const useSelected = <Part>(select: (state: State) => Part) => useSyncExternalStore(subscribe, () => select(state));
  return [{ get, set, subscribe }, useSelected] as const;
}
