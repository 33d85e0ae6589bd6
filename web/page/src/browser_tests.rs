//! Mounts the real components in a browser.

use crate::app::{App, Props};
use gloo::utils::{body, document};
use js_sys::RegExp;
use std::time::Duration;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, HtmlElement};
use yew::AppHandle;

wasm_bindgen_test_configure!(run_in_browser);

struct Mounted(Element, Option<AppHandle<App>>);

impl Drop for Mounted {
    fn drop(&mut self) {
        self.1.take().unwrap().destroy();
        self.0.remove();
    }
}

impl Mounted {
    fn new(link: &str) -> Self {
        let root = document().create_element("div").unwrap();
        body().append_child(&root).unwrap();
        Self(
            root.clone(),
            Some(yew::Renderer::<App>::with_root_and_props(root, Props { link: Some(link.into()) }).render()),
        )
    }

    fn all(&self, selector: &str) -> Vec<HtmlElement> {
        let found = self.0.query_selector_all(selector).unwrap();
        (0..found.length()).map(|place| found.get(place).unwrap().unchecked_into()).collect()
    }

    async fn eventually<T>(&self, wanted: &str, look: impl Fn() -> Option<T>) -> T {
        for _ in 0..1500 {
            if let Some(found) = look() {
                return found;
            }
            yew::platform::time::sleep(Duration::from_millis(20)).await;
        }
        panic!("no {wanted} in {:?}", self.0.text_content());
    }

    /// The first such element whose text matches a regular expression.
    async fn find(&self, selector: &str, pattern: &str) -> HtmlElement {
        let matches = |element: &HtmlElement| RegExp::new(pattern, "s").test(&text(element));
        self.eventually(&format!("{selector} with {pattern}"), || {
            self.all(selector).into_iter().find(matches)
        })
        .await
    }

    async fn click(&self, name: &str) {
        let is_it = |button: &HtmlElement| {
            button.get_attribute("aria-label").unwrap_or_else(|| text(button)) == name
                && !button.has_attribute("aria-disabled")
        };
        self.eventually(name, || self.all("button").into_iter().find(is_it)).await.click();
    }
}

fn text(element: &HtmlElement) -> String {
    element.text_content().unwrap()
}

const OUTPUT: &str = "[role=status][aria-label=Output]";

#[wasm_bindgen_test]
async fn the_leader_counts_in_the_last_round_and_not_before() {
    let page = Mounted::new("#example=worst-case&n=6&round=14");
    page.find(OUTPUT, "p1 says not sure yet").await;
    page.click("Next round").await;
    page.find(OUTPUT, "p1 says 6 agents ✓ decided").await;
    page.find("svg[aria-label=Network]", "p6").await;
    page.find("svg[aria-label='History tree']", "L15").await;
}

#[wasm_bindgen_test]
async fn the_stepper_moves_through_the_algorithm() {
    let page = Mounted::new("#example=worst-case&n=6&round=1&step=1");
    page.find(".sentence", "sends it over every link").await;
    page.click("Next step").await;
    page.find(".sentence", "receives 6 messages").await;
}

#[wasm_bindgen_test]
async fn a_pair_says_how_long_its_vistas_are_equal() {
    Mounted::new("#example=looped-path&n=4").find(".equality", "equal through round 6").await;
}

#[wasm_bindgen_test]
async fn a_damaged_link_raises_an_alert() {
    Mounted::new("#round=3&s=1eNq").find("[role=alert]", "cut or damaged").await;
}

#[wasm_bindgen_test]
async fn a_missed_bound_is_said_plainly_beside_the_repaired_listing() {
    let page = Mounted::new("#example=listing-3-flaw");
    page.find(OUTPUT, "as printed”: p1 says not sure yet.*then stop”: p1 says 4 agents ✓ decided").await;
    page.find(
        ".warning",
        "A: The bound is missed: p1 should be right by round 10, but is only from round 11",
    )
    .await;
    drop(page);
    let choice = Mounted::new("#example=worst-case").find("select", "Count, then stop").await;
    assert!(!text(&choice).contains("printed"));
}

#[wasm_bindgen_test]
async fn one_way_links_are_warned_of_with_an_algorithm_that_does_apply() {
    let page = Mounted::new("#example=one-way-count&round=10&algorithm=multiset-stabilizing");
    page.click("Use “Count, one-way”").await;
    page.find(OUTPUT, "6 agents ✓ right").await;
}

#[wasm_bindgen_test]
async fn a_restart_that_an_algorithm_cannot_take_is_refused_with_one_that_can() {
    let page = Mounted::new("#example=path&n=3&round=2");
    page.click("Edit").await;
    page.click("Restart").await;
    page.find(".refusal", "cannot run with the fault in round 2.*Count, recover").await;
}

#[wasm_bindgen_test]
async fn a_finite_memory_shows_its_cut_and_when_it_froze() {
    Mounted::new("#example=finite-memory&round=9")
        .find(".pane.tree", r"frozen since round \d.*dominant cut")
        .await;
}

#[wasm_bindgen_test]
async fn an_impossible_election_shows_its_class() {
    let page = Mounted::new("#example=no-election");
    page.find(".warning", "Nobody can be elected.*p1 and p6, never splits").await;
    page.click("Show that class").await;
    page.find("#narration", "Selected 2 agents: p1 and p6").await;
}

#[wasm_bindgen_test]
async fn an_empty_new_round_gets_one_calm_hint_and_an_offer_to_repeat_all_rounds() {
    let page = Mounted::new("#example=path&n=4");
    page.click("New round").await;
    page.find(".output", "Keep drawing").await;
    assert_eq!(page.all(".warning, .refusal").len(), 0);
    page.find(".output button", "^Repeat all rounds$").await.click();
    page.find(".network .caption", "τ = 2").await;
}

#[wasm_bindgen_test]
async fn a_belief_gives_way_to_the_true_tree_on_request_and_comes_back() {
    let page = Mounted::new("#example=false-memory&round=14");
    for title in ["What p1 believes", "History tree", "What p1 believes"] {
        page.find(".tree h2", title).await;
        page.click("As the agent sees it").await;
    }
}
