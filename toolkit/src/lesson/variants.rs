//! A page with several views has a variant for each. A student gets one variant of the whole lesson, by their name.

use super::{HandIn, Lesson, Page};
use crate::fingerprint::fingerprint;
use history_trees_core::common::sorting;

impl Lesson {
    /// `self` has no pages yet. `pages` has each page in all its variants. One with fewer than the most goes round them.
    pub(super) fn with_pages(mut self, pages: &[Vec<Page>]) -> Self {
        self.variant_count = pages.iter().map(Vec::len).max().unwrap_or(1);
        let form = |variant: usize| Self {
            pages: pages.iter().map(|forms| forms[variant % forms.len()].clone()).collect(),
            variant,
            ..self.clone()
        };
        Self { others: (1..self.variant_count).map(form).collect(), ..form(0) }
    }

    /// Only the lesson that was read has them all. It is the first.
    pub fn variants(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.others)
    }

    /// Counted from 0. Past the last, it is the first.
    pub fn in_variant(&self, variant: usize) -> &Self {
        self.variants().nth(variant).unwrap_or(self)
    }

    /// The page at this position, in each of its own variants.
    pub fn forms_of(&self, position: usize) -> impl Iterator<Item = &Page> {
        let forms = self.variants().map(move |variant| &variant.pages[position]);
        forms.take(self.pages[position].variant_count)
    }

    /// "Roe, Ida" gets what "ida roe" gets. Marking checks this, so it must stay the same in every release.
    pub fn variant_for(&self, student: &str) -> usize {
        let name = student.to_lowercase();
        let mut words: Vec<&str> = name.split(|letter: char| !letter.is_alphanumeric()).collect();
        words.retain(|word| !word.is_empty());
        sorting::sort_by(&mut words, |a, b| a.cmp(b));
        // One pass would leave the remainder tied to a few bits of each letter.
        let mixed = fingerprint(&[&fingerprint(&words)]);
        usize::from_str_radix(&mixed[..8], 16).unwrap_or(0) % self.variant_count
    }

    /// The variant that a hand-in answers: the one that it names, unless the lecturer has since moved its views.
    pub fn variant_of(&self, hand_in: &HandIn) -> &Self {
        let was_set =
            |page: &&Page| hand_in.tasks.values().any(|asked| asked.fingerprint == page.asked.fingerprint);
        let fit = |variant: &Self| variant.tasks().filter(was_set).count();
        let mut best = self.in_variant(hand_in.variant.unwrap_or(1).saturating_sub(1));
        for variant in self.variants() {
            if fit(variant) > fit(best) {
                best = variant;
            }
        }
        best
    }
}

impl Page {
    /// Tells an answer to this variant from those to the page's others.
    pub fn key(&self) -> String {
        if self.variant == 0 { self.id.clone() } else { format!("{}/{}", self.id, self.variant + 1) }
    }
}
