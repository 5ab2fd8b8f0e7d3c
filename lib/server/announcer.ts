/** Tells those who listen which version the site has: at once, and then at each change. */
export class Announcer {
  readonly #listeners = new Set<() => void>();
  #version = "";

  /** Announces a new version, and gives it. */
  announce(): string {
    // Not a count, so that a page left open also notices a server that has started again.
    this.#version = crypto.randomUUID();
    for (const tell of this.#listeners) tell();
    return this.#version;
  }

  /** Sends each version as a message, until the socket closes. */
  addSocket(socket: WebSocket): void {
    const tell = (): void => {
      if (socket.readyState === WebSocket.OPEN) socket.send(this.#version);
    };
    socket.onopen = () => this.#add(tell);
    socket.onclose = () => this.#listeners.delete(tell);
  }

  /** The versions as server-sent events. */
  eventStream(): ReadableStream<Uint8Array> {
    let tell: () => void;
    return new ReadableStream({
      start: (stream) => {
        tell = () => stream.enqueue(new TextEncoder().encode(`data: ${this.#version}\n\n`));
        this.#add(tell);
      },
      cancel: () => void this.#listeners.delete(tell),
    });
  }

  #add(tell: () => void): void {
    this.#listeners.add(tell);
    tell();
  }
}
