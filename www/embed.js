// The <history-trees> element. Each one holds an iframe in a shadow root, so it shares nothing with its page.
// The iframe starts empty and is told what to show. It starts again whenever the element is moved.
(() => {
  if (customElements.get("history-trees")) return;
  // A module has no current script, but any error names the file that it comes from.
  const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);
  const address = script ? script.src : (new Error().stack?.match(/(?:https?|file):\/\/\S+?(?=:\d+:\d+)/)?.[0] ?? "");
  const page = /^(?!data:|blob:)./.test(address) ? new URL("index.html", address) : undefined;
  const INLINED = 'History Trees cannot find its files, because embed.js was copied into this page. With pandoc or Quarto, add data-external="1" to its script tag.';
  /** What a frame can start with. A mistake is reported once it is running, as one in an attribute. */
  const SOUND_FRAME = /^(readonly=[01]|theme=(light|dark|auto)|panels=((network|tree|output|explain|timeline|chart)(%2C|%20|,)*)+)$/;
  const PREFIX = "history-trees:";
  const CODE_KEY = `${PREFIX}code:`;
  const NETWORK = ["example", "link", "src", "scenario", "lesson"];
  const VIEW = ["round", "agent", "algorithm", "function"];
  const FRAME = ["panels", "theme", "readonly"];

  const styles = new CSSStyleSheet();
  styles.replaceSync(`
    :host { display: block; height: 450px; border: 1px solid #8886; break-inside: avoid }
    :host([hidden]) { display: none }
    iframe { display: block; width: 100%; height: 100%; border: 0 }`);

  /** @type {Set<HistoryTrees>} */
  const connected = new Set();

  /** @typedef {{ type: string, [field: string]: unknown }} Request */

  /** @param {string} part */
  const keyOf = (part) => part.split("=")[0];

  /** A link's parameters, with these others in place of their namesakes. @param {string[]} parts @param {Record<string, string>} own */
  function fragment(parts, own) {
    const added = Object.entries(own).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
    return `#${[...added, ...parts.filter((part) => !Object.hasOwn(own, keyOf(part)))].join("&")}`;
  }

  /** The code that readers have typed in this site's exercises. Undefined where storage is blocked. */
  function keptCode() {
    try {
      return Object.fromEntries(Object.entries(localStorage).filter(([key]) => key.startsWith(CODE_KEY)));
    } catch {
      return undefined;
    }
  }

  /** False if there is no room. @param {string} key @param {string | null} code */
  function keepCode(key, code) {
    try {
      if (code === null) localStorage.removeItem(key);
      else localStorage.setItem(key, code);
      return true;
    } catch {
      return false;
    }
  }

  class HistoryTrees extends HTMLElement {
    static observedAttributes = [...NETWORK, ...VIEW, ...FRAME, "practice", "code"];

    #root = this.attachShadow({ mode: "open" });
    /** @type {HTMLIFrameElement | undefined} */
    #frame;
    /** Where to post to, once the iframe is ready. @type {string | undefined} */
    #origin;
    /** What brings a new iframe to where the last one was. @type {Request[]} */
    #sent = [];
    /** @type {Request[]} */
    #unsent = [];
    /** The number of the last request sent. */
    #serial = 0;
    /** Set while the markup's network is being read. Other requests wait for it. @type {symbol | undefined} */
    #opening;
    #isLoadedByScript = false;
    /** @type {string | undefined} */
    #lastInline;

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [styles];
      const follow = () => {
        const last = this.#lastInline;
        this.#lastInline = this.#inline();
        if (this.#lastInline !== last) this.#open();
      };
      new MutationObserver(follow).observe(this, { childList: true, characterData: true, subtree: true });
      this.#lastInline = this.#inline();
      this.#open();
    }

    connectedCallback() {
      if (!page) return this.#root.replaceChildren(Object.assign(document.createElement("p"), { textContent: INLINED }));
      connected.add(this);
      addEventListener("message", this.#receive);
      addEventListener("storage", this.#shareStorage);
      const parts = this.#frameLink().slice(1).split("&").filter((part) => SOUND_FRAME.test(part));
      this.#frame = Object.assign(document.createElement("iframe"), { allowFullscreen: true, src: `${page}${fragment(parts, { embed: "1", "await-load": "1" })}` });
      this.#origin = undefined;
      this.#root.replaceChildren(this.#frame);
      this.#flush();
    }

    disconnectedCallback() {
      connected.delete(this);
      removeEventListener("message", this.#receive);
      removeEventListener("storage", this.#shareStorage);
      this.#origin = undefined;
    }

    /** @param {string} name @param {string | null} old @param {string | null} value */
    attributeChangedCallback(name, old, value) {
      if (old === value) return;
      if (FRAME.includes(name)) this.#flush();
      else if (NETWORK.includes(name) || name === "code") this.#open();
      else if (this.#opening && this.#unsent.length === 0) return;
      else if (name === "practice") this.#send({ type: "practise", practice: value });
      else if (value !== null) this.#send({ type: "go", [name]: value });
      else if (!this.#isLoadedByScript) this.#open();
    }

    /** @param {unknown} scenario @param {object} [options] */
    load(scenario, options) {
      [this.#opening, this.#sent, this.#unsent, this.#isLoadedByScript] = [undefined, [], [], true];
      this.#send({ ...options, type: "load", scenario });
    }

    /** @param {number} round @param {object} [options] */
    goTo(round, options) {
      this.#send({ ...options, type: "go", round });
    }

    /** Shows the network that the markup names, unless another is asked for in the meantime. */
    async #open() {
      if (!this.#opening) this.#unsent = [];
      const opening = (this.#opening = Symbol());
      [this.#sent, this.#isLoadedByScript] = [[], false];
      this.#post({ type: "close", serial: ++this.#serial });
      // The parser, or the script that made the element, has yet to add its attributes and its inline scenario.
      await (document.readyState === "loading" && new Promise((parsed) => document.addEventListener("DOMContentLoaded", parsed)));
      if (opening !== this.#opening) return;
      const request = await this.#requestFromMarkup();
      if (opening !== this.#opening) return;
      this.#opening = undefined;
      const ownLink = this.getAttribute("example") ? [] : this.#linkParts();
      this.#unsent.unshift({ ...request, ...this.#given(["code"]), markup: ownLink.length > 0 ? fragment(ownLink, {}) : "" });
      this.#flush();
    }

    /** @returns {Promise<Request>} */
    async #requestFromMarkup() {
      const [inline, src] = [this.getAttribute("scenario") || this.#inline(), this.getAttribute("src")];
      const loading = (/** @type {unknown} */ scenario) => ({ type: "load", scenario, page: this.getAttribute("lesson"), ...this.#given([...VIEW, "practice"]) });
      if (inline !== undefined) return loading(inline);
      if (!src) return this.#requestFromLink(loading);
      try {
        const response = await fetch(src);
        if (!response.ok) throw new Error(`the server answered ${response.status}`);
        return loading(new Uint8Array(await response.arrayBuffer()));
      } catch (error) {
        return { type: "fail", message: `Could not fetch ${src}: ${error instanceof Error ? error.message : error}` };
      }
    }

    /** @param {(scenario: string) => Request} loading */
    #requestFromLink(loading) {
      const parts = this.#linkParts().filter((part) => !FRAME.includes(keyOf(part)));
      /** @type {Record<string, string>} */
      const lesson = this.hasAttribute("lesson") ? { lesson: this.getAttribute("lesson") || "continue" } : {};
      if (parts.length > 0) return { type: "load", scenario: fragment(parts, { ...this.#given([...VIEW, "practice"]), ...lesson }) };
      if (lesson.lesson) return loading(fragment([], lesson));
      const empty = NETWORK.find((name) => this.getAttribute(name)?.trim() === "");
      if (empty) return { type: "fail", message: `The attribute ${empty} names no network` };
      if (this.querySelector("script")) return { type: "fail", message: "The script inside the element is not a JSON object" };
      // No network is named. A view alone is a view of the worst case.
      return loading(VIEW.some((name) => this.hasAttribute(name)) ? "#example=worst-case" : "#embed=1");
    }

    /** Some hosts drop the script's type, and some its tags. */
    #inline() {
      const typed = this.querySelector("script[type='application/json']");
      const inScripts = [...this.querySelectorAll("script")].map((script) => script.text);
      const besideLinks = [...this.childNodes].filter((node) => !["A", "#comment"].includes(node.nodeName));
      const untyped = [...inScripts, besideLinks.map((node) => node.textContent).join("")];
      return typed?.textContent ?? untyped.find((text) => /^\s*(\{|(#.*\n\s*)*lesson\s*[:：])/i.test(text));
    }

    #linkParts() {
      const example = this.getAttribute("example");
      if (example) return `example=${example.replaceAll(" ", "")}`.split(",").filter(Boolean);
      const [address, hash] = (this.getAttribute("link") ?? "").split(/#(.*)/s);
      return (hash || address.replace(/^[^=]*\?/, "").replaceAll("+", "%20")).split(/&(?:amp;)?/).filter(Boolean);
    }

    /** Tells this exercise from others with the same code, so that each keeps what its reader typed. */
    #place() {
      const alike = [...document.querySelectorAll("history-trees")].filter((other) => other.getAttribute("code") === this.getAttribute("code"));
      return `${location.pathname} ${this.id || alike.indexOf(this)}`;
    }

    #frameLink() {
      const own = this.#given(FRAME);
      if (own.readonly !== undefined) own.readonly = ["0", "false"].includes(own.readonly) ? "0" : "1";
      return fragment(this.#linkParts().filter((part) => FRAME.includes(keyOf(part))), { embed: "1", ...own });
    }

    /** @param {string[]} names */
    #given(names) {
      return Object.fromEntries(names.filter((name) => this.hasAttribute(name)).map((name) => [name, this.getAttribute(name) ?? ""]));
    }

    /** @param {Request} request */
    #send(request) {
      this.#unsent.push(request);
      this.#flush();
    }

    #flush() {
      if (this.#frame) this.#frame.title = this.title || "History Trees";
      if (!this.#origin) return;
      for (const request of this.#opening ? [] : this.#unsent.splice(0)) {
        this.#post({ ...request, ...(request.type === "load" && { place: this.#place(), kept: keptCode() }), serial: ++this.#serial });
        this.#sent.push(request);
      }
      this.#post({ type: "frame", link: this.#frameLink() });
    }

    /** @param {Request} request */
    #post(request) {
      if (this.#origin) this.#frame?.contentWindow?.postMessage({ ...request, type: PREFIX + request.type }, this.#origin);
    }

    /**
     * Another tab or element has kept something. Only that is passed on, since this frame's own writes may be on their way.
     * @param {{ key: string | null, newValue: string | null }} change
     */
    #shareStorage = ({ key, newValue }) => {
      if (key === null) this.#post({ type: "kept", kept: keptCode() });
      else if (key.startsWith(CODE_KEY)) this.#post({ type: "kept", key, value: newValue });
    };

    /** @param {MessageEvent} event */
    #receive = ({ source, origin, data }) => {
      if (source !== this.#frame?.contentWindow || !String(data?.type).startsWith(PREFIX)) return;
      const { type, serial, restart, ...detail } = data;
      const kind = type.slice(PREFIX.length);
      if (kind === "keep") {
        if (!String(detail.key).startsWith(CODE_KEY)) return;
        if (!keepCode(detail.key, detail.value)) this.#post({ type: "full" });
        for (const other of connected) if (other !== this) other.#shareStorage({ key: detail.key, newValue: detail.value });
        return;
      }
      if (kind === "ready") {
        // In a sandbox the iframe has no origin to name.
        this.#origin = origin === "null" ? "*" : page?.origin;
        if (this.#unsent[0]?.type !== "load") this.#unsent.unshift(...this.#sent);
        this.#sent = [];
        this.#flush();
      } else if (kind === "change" && serial === this.#serial && restart) {
        // It holds the reader's own steps and edits too.
        this.#sent = [{ ...restart, type: "load" }];
      }
      this.dispatchEvent(kind === "key" ? new KeyboardEvent("keydown", { ...detail, bubbles: true, composed: true }) : new CustomEvent(kind, { detail }));
    };
  }

  customElements.define("history-trees", HistoryTrees);
})();
