import { html } from "../editor/dom";
import { shared } from "../editor/red";
import type { Frame } from "./frame";
import { GlassView } from "./glass-view";

const TAB = "hd44780";

class Card {
  private readonly title = html("span", { class: "hd44780-title" });
  private readonly badge = html("span", { class: "hd44780-badge" });
  private readonly caption = html("div", { class: "hd44780-note" });
  private readonly problem = html("div", { class: "hd44780-problem" });
  private readonly view = new GlassView();
  readonly element = html(
    "section",
    { class: "hd44780-card" },
    html("header", {}, this.title, this.badge),
    this.view.element,
    this.caption,
    this.problem,
  );

  show({ name, state, problem = "", picture }: Frame): void {
    this.title.textContent = name || shared("display.unnamed");
    this.badge.textContent = shared(`display.state.${state}`);
    this.badge.dataset.state = state;
    this.problem.textContent = problem;
    this.view.element.style.display = picture ? "" : "none";
    this.caption.textContent = picture
      ? `${picture.caption}${picture.standInFont ? `. ${shared("sidebar.standIn")}` : ""}`
      : "";
    if (picture) this.view.show(picture);
  }

  dispose(): void {
    this.view.dispose();
    this.element.remove();
  }
}

/** The tab that shows every deployed display. */
export class Sidebar {
  private readonly cards = new Map<string, Card>();
  private readonly content = html(
    "div",
    { class: "hd44780-sidebar" },
    html("p", { class: "hd44780-empty" }, shared("sidebar.empty")),
  );

  constructor() {
    const [label, name] = [shared("sidebar.label"), shared("sidebar.name")];
    RED.sidebar.addTab({
      id: TAB,
      label,
      name,
      iconClass: "fa fa-television",
      content: this.content,
      enableOnEdit: true,
    });
  }

  show(frame: Frame): void {
    let card = this.cards.get(frame.id);
    if (frame.state === "removed") {
      card?.dispose();
      this.cards.delete(frame.id);
      return;
    }
    if (!card) {
      this.cards.set(frame.id, (card = new Card()));
      this.content.append(card.element);
    }
    card.show(frame);
  }

  dispose(): void {
    for (const card of this.cards.values()) card.dispose();
    RED.sidebar.removeTab(TAB);
  }
}
