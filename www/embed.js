// The <history-trees> element. Each one holds an iframe in a shadow root, so it shares nothing with its page.
(() => {
  if (customElements.get("history-trees")) return;
  const page = new URL("index.html", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  const PREFIX = "history-trees:";
  const VIEW = ["round", "agent", "algorithm", "function"];
  const FRAME = ["panels", "theme", "readonly"];

  const styles = new CSSStyleSheet();
  styles.replaceSync(`
    :host { display: block; height: 450px; border: 1px solid #8886 }
    :host([hidden]) { display: none }
    iframe { display: block; width: 100%; height: 100%; border: 0 }`);

  class HistoryTrees extends HTMLElement {
    static observedAttributes = ["example", "link", "src", "scenario", "practice", "lesson", ...VIEW, ...FRAME];

    #root = this.attachShadow({ mode: "open" });
    /** @type {HTMLIFrameElement | undefined} */
    #frame;
    /** Messages wait here until the iframe is ready. @type {object[] | undefined} */
    #waiting = [];
    #scheduled = false;

    connectedCallback() {
      this.#root.adoptedStyleSheets = [styles];
      addEventListener("message", this.#receive);
      this.#schedule();
    }

    disconnectedCallback() {
      removeEventListener("message", this.#receive);
    }

    /** @param {string} name @param {string | null} old @param {string | null} value */
    attributeChangedCallback(name, old, value) {
      if (old === value) return;
      if (this.#frame && value !== null && VIEW.includes(name)) this.#send("go", { [name]: value });
      else this.#schedule();
    }

    /** @param {unknown} scenario @param {object} [options] */
    load(scenario, options) {
      this.#send("load", { ...options, scenario });
    }

    /** @param {number} round @param {object} [options] */
    goTo(round, options) {
      this.#send("go", { ...options, round });
    }

    /** Waits for the parser, which has not yet reached the element's inline scenario. */
    #schedule() {
      if (this.#scheduled) return;
      this.#scheduled = true;
      this.#waiting ??= [];
      if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.#build());
      else queueMicrotask(() => this.#build());
    }

    #build() {
      this.#scheduled = false;
      const src = this.getAttribute("src");
      const inline = this.getAttribute("scenario") ?? this.querySelector("script[type='application/json']")?.textContent;
      const view = this.#given(VIEW);
      const frame = document.createElement("iframe");
      frame.title = this.title || "History Trees";
      frame.src = `${page}#${this.#fragment(src || inline ? {} : view)}`;
      this.#frame = frame;
      this.#root.replaceChildren(frame);

      const options = { ...view, ...this.#given(["practice"]) };
      if (inline) this.#waiting?.unshift({ ...options, type: `${PREFIX}load`, scenario: inline });
      else if (src) this.#fetch(src, options, frame);
    }

    /** @param {string[]} names */
    #given(names) {
      return Object.fromEntries(names.filter((name) => this.hasAttribute(name)).map((name) => [name, this.getAttribute(name) ?? ""]));
    }

    /** Attributes win over the same parameters in a link. @param {Record<string, string>} view */
    #fragment(view) {
      const example = this.getAttribute("example");
      const named = example ? `example=${example.replaceAll(",", "&").replaceAll(" ", "")}` : (this.getAttribute("link") ?? "").replace(/^[^#]*#/, "");
      /** @type {Record<string, string>} */
      const own = { embed: "1", ...this.#given(FRAME), ...view, ...(named && this.#given(["practice"])) };
      if (this.hasAttribute("lesson")) own.lesson = this.getAttribute("lesson") || "continue";
      if (own.readonly !== undefined) own.readonly = ["0", "false"].includes(own.readonly) ? "0" : "1";
      const kept = named.split("&").filter((part) => part && !Object.hasOwn(own, part.split("=")[0]));
      const opening = named || Object.keys(view).length === 0 ? kept : ["example=worst-case"];
      return [...Object.entries(own).map(([name, value]) => `${name}=${encodeURIComponent(value)}`), ...opening].join("&");
    }

    /** @param {string} src @param {object} options @param {HTMLIFrameElement} frame */
    async #fetch(src, options, frame) {
      try {
        const response = await fetch(src);
        if (!response.ok) throw new Error(`the server answered ${response.status}`);
        const bytes = new Uint8Array(await response.arrayBuffer());
        if (frame === this.#frame) this.load(bytes, options);
      } catch (error) {
        if (frame === this.#frame) this.#send("fail", { message: `Could not fetch ${src}: ${error instanceof Error ? error.message : error}` });
      }
    }

    /** @param {string} kind @param {object} fields */
    #send(kind, fields) {
      const message = { ...fields, type: PREFIX + kind };
      if (this.#waiting) this.#waiting.push(message);
      else this.#post(message);
    }

    /** @param {object} message */
    #post(message) {
      this.#frame?.contentWindow?.postMessage(message, page.origin);
    }

    /** @param {MessageEvent} event */
    #receive = ({ source, data }) => {
      if (source !== this.#frame?.contentWindow || !String(data?.type).startsWith(PREFIX)) return;
      const { type, ...detail } = data;
      const kind = type.slice(PREFIX.length);
      if (kind === "ready") {
        this.#waiting?.forEach((message) => this.#post(message));
        this.#waiting = undefined;
      }
      this.dispatchEvent(new CustomEvent(kind, { detail }));
    };
  }

  customElements.define("history-trees", HistoryTrees);
})();
