//! Prints a history tree, and marks the part of it that one agent has heard of.
//!
//! `cargo run --example vista -- hidden-agents 4`

use history_trees_core::{Scenario, listings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let scenario = Scenario::example(&arguments.next().unwrap_or("hidden-agents".to_owned()))?;
    let mut tree = scenario.tree();
    tree.grow_to(arguments.next().map_or(Ok(4), |round| round.parse())?)?;

    let vista = tree.vista(tree.node_of(0, tree.height()));
    println!("Classes that {} has not heard of are in round brackets.", scenario.name(0));
    for level in 0..=tree.height() {
        print!("L{level}");
        for node in tree.nodes(level) {
            let names: Vec<String> = tree.members(node).map(|agent| scenario.name(agent)).collect();
            let (open, close) =
                if vista.nodes(level).any(|seen| seen == node) { ('[', ']') } else { ('(', ')') };
            print!(" {open}{}{close}", names.join(" "));
        }
        println!();
    }

    let leaders = scenario.leaders() as u32;
    let ratios = listings::equations(&vista).map(|system| system.ratios(&vista));
    match ratios.and_then(|ratios| ratios.with_leaders(leaders.into())) {
        Some(counts) => {
            println!("Listing 1 gives {} of the {} agents.", counts.total(), scenario.agent_count());
        }
        None => println!("Listing 1 gives no count yet."),
    }
    println!("Listing 2 returns {:?}.", listings::count(&vista, leaders));
    Ok(())
}
