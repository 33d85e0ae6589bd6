//! A link's parameters, and those after `?`, which is where Jupyter's `IFrame` puts them.

/// The parameters that are about a network, and those that make sense without one.
pub(super) const VIEW_KEYS: [&str; 15] = [
    "example",
    "s",
    "round",
    "agent",
    "algorithm",
    "function",
    "step",
    "practice",
    "as-agent",
    "versus",
    "versus-agent",
    "versus-algorithm",
    "versus-s",
    "code",
    "editor",
];
pub(super) const FREE_KEYS: [&str; 26] = [
    "embed",
    "await-load",
    "readonly",
    "theme",
    "panels",
    "lesson",
    "lesson-src",
    "lesson-file",
    "lesson-text",
    "present",
    "lab",
    "lab-families",
    "lab-algorithms",
    "lab-n",
    "lab-leaders",
    "lab-tau",
    "lab-seeds",
    "lab-twins",
    "lab-tolerance",
    "lab-plot",
    "lab-simple",
    "lab-sleep",
    "lab-algorithm",
    "lab-seed",
    "lab-tries",
    "lab-one-way",
];

/// Any other is a parameter of an example.
pub(super) fn is_own_key(key: &str) -> bool {
    VIEW_KEYS.contains(&key) || FREE_KEYS.contains(&key)
}

/// These say what to show.
const SUBJECT_KEYS: [&str; 6] = ["example", "s", "lesson", "lesson-src", "lesson-text", "lab"];
/// More than any link has. Those past it are not read.
pub(super) const MOST_PARAMETERS: usize = 100;

fn key(parameter: &str) -> &str {
    parameter.split('=').next().unwrap_or_default()
}

/// What mail programs and social networks add to an address, in order to follow it.
pub(super) fn is_tracking(key: &str) -> bool {
    ["utm_", "mc_", "mkt_", "_hs"].iter().any(|start| key.starts_with(start)) || key.ends_with("clid")
}

/// Caches also add to a query, to tell its versions apart, and Jupyter's server adds `_xsrf`.
fn is_ignored(key: &str) -> bool {
    let is_for_caches = key == "build" || key.bytes().all(|byte| byte.is_ascii_digit());
    is_for_caches || is_tracking(key) || key.starts_with('_')
}

/// An address without its fragment, as the page and the query, if that is a link's. Any other belongs to the server.
fn split_own_query(address: &str) -> Option<(&str, &str)> {
    let is_own = |key: &str| SUBJECT_KEYS.contains(&key) || key == "embed" || key == "build";
    address.split_once('?').filter(|(_, query)| query.split('&').map(key).any(is_own))
}

/// The page's own address, without any of a link's parameters.
pub fn page_of(address: &str) -> &str {
    let address = address.split('#').next().unwrap_or_default();
    split_own_query(address).map_or(address, |(page, _)| page)
}

/// An address's parameters as a fragment with its `#`, or nothing if it has none.
///
/// The query counts unless the fragment says which network to show.
pub fn fragment_of(address: &str) -> String {
    let (address, fragment) = address.split_once('#').unwrap_or((address, ""));
    let in_fragment = || fragment.split('&').filter(|part| !part.is_empty());
    let fragment_has_subject = in_fragment().any(|part| SUBJECT_KEYS.contains(&key(part)));
    let query = match split_own_query(address) {
        Some((_, query)) if !fragment_has_subject => query.replace('+', "%20"),
        _ => String::new(),
    };
    let is_overridden = |part: &str| in_fragment().take(MOST_PARAMETERS).any(|other| key(other) == key(part));
    let in_query =
        query.split('&').filter(|part| !part.is_empty() && !is_ignored(key(part)) && !is_overridden(part));
    match in_fragment().chain(in_query).collect::<Vec<_>>().join("&") {
        parameters if parameters.is_empty() => parameters,
        parameters => format!("#{parameters}"),
    }
}

/// Those parameters of a link that we wrote which hold its networks and its code, rather than how they are looked at.
pub fn work_in(fragment: &str) -> Vec<&str> {
    let is_work =
        |key: &str| ["example", "s", "versus", "versus-s", "code"].contains(&key) || !is_own_key(key);
    fragment.trim_start_matches('#').split('&').filter(|parameter| is_work(key(parameter))).collect()
}
