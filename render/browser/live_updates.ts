/// <reference lib="dom" />

/** Keeps a served page as new as its server. What an update does is the page's own affair. */

export interface LivePage {
  /** The version that the page was served with. */
  readonly version: string;
  /** Fetches and shows what the server has now, and gives the version of that. */
  readonly update: () => Promise<string>;
  /** Called when the server is lost, and when it is back. */
  readonly showConnection: (isConnected: boolean) => void;
}

const RETRY_MILLISECONDS = 1000;

/**
 * Updates the page whenever the server announces another version at `path`, one update at a time.
 * It listens on a WebSocket, because an event stream would hold one of the six connections that a
 * browser allows to a host, for all of its tabs together.
 */
export function followServer(path: string, page: LivePage): void {
  let shown = page.version, latest = shown, isUpdating = false, isConnected = true;

  const setConnected = (now: boolean): void => {
    if (now !== isConnected) page.showConnection(isConnected = now);
  };

  const catchUp = async (): Promise<void> => {
    if (isUpdating || latest === shown) return;
    const wanted = latest;
    isUpdating = true;
    try {
      shown = await page.update();
    } finally {
      isUpdating = false;
      if (latest !== wanted) catchUp();
    }
  };

  const connect = (): void => {
    const socket = new WebSocket(new URL(path, location.href).href.replace(/^http/, "ws"));
    socket.onmessage = ({ data }) => {
      setConnected(true);
      latest = data;
      catchUp();
    };
    socket.onclose = () => {
      setConnected(false);
      setTimeout(connect, RETRY_MILLISECONDS);
    };
  };
  connect();
}
