//! What each column of a table holds, from its header or else from its data.

use crate::import::headings::{role_of, role_of_key};
use crate::import::readings::{candidates, winner};
use crate::import::{ImportOption, Problem, Reading, Role, Table, recognise};
use history_trees_core::Error;
use history_trees_core::common::wording;

#[derive(Clone)]
pub(crate) struct Guess {
    roles: Vec<Role>,
    rival: Option<Vec<Role>>,
}

impl Table {
    /// One role for each column.
    pub fn roles(&self, reading: &Reading) -> Result<Vec<Role>, Problem> {
        let mut roles = match &reading.columns {
            Some(roles) => roles.clone(),
            None => self.inferred.get_or_init(|| self.infer()).clone()?.roles,
        };
        roles.resize(roles.len().max(self.width), Role::Skip);
        if reading.inputs.len() > 2 {
            return Err(
                Error::new("inputs come from one column, or from one for each end of a contact").into()
            );
        }
        for (name, role) in reading.inputs.iter().zip([Role::InputFrom, Role::InputTo]) {
            let headings = self.header.iter().map(String::as_str);
            let numbered =
                || name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width);
            let column =
                headings.clone().position(|heading| heading.eq_ignore_ascii_case(name)).or_else(numbered);
            roles[column.ok_or_else(|| wording::unknown("column", name, headings))?] = role;
        }
        let count = |role: Role| roles.iter().filter(|&&each| each == role).count();
        let fault = match Role::ALL[..8].iter().find(|&&role| count(role) > 1) {
            Some(role) => format!("two columns are both {}", role.name()),
            None if count(Role::From) + count(Role::To) < 2 => {
                "one column must be i and one j, the agents that meet".to_owned()
            }
            None if count(Role::End) + count(Role::Duration) + count(Role::State) > count(Role::Time) => {
                "an end, a duration or a state needs a time, and only one of them can be used".to_owned()
            }
            None => return Ok(roles),
        };
        Err(ImportOption::Columns.settles(Error::new(fault)))
    }

    /// Another reading that was nearly as good as the one guessed.
    pub(crate) fn rival(&self) -> Option<&[Role]> {
        self.inferred.get()?.as_ref().ok()?.rival.as_deref()
    }

    fn infer(&self) -> Result<Guess, Problem> {
        if let Some(roles) = self.of_events() {
            return Ok(Guess { roles, rival: None });
        }
        let headings = || self.header.iter();
        if !headings().any(|heading| role_of(heading) == Some(Role::To)) {
            recognise::refuse_adjacency_list(&self.rows, self.separator)?;
        }
        let candidates = candidates(self);
        let Some((winner, rival)) = winner(&candidates) else {
            let (line, cells) = &self.sample[0];
            let row = wording::quoted(&cells.join(" "));
            let doubt =
                format!("in rows like {row}, it is not clear which columns are the time and the two agents");
            return Err(ImportOption::Columns.settles(self.blame(*line, Error::new(doubt))));
        };
        if !winner.roles.contains(&Role::Time)
            && let Some(heading) = headings().find(|heading| role_of_key(heading) == Some(Role::Time))
        {
            let fault = format!("the column {} should hold times, but does not", wording::quoted(heading));
            return Err(ImportOption::Columns.settles(Error::new(fault)));
        }
        Ok(Guess { roles: winner.roles.clone(), rival: rival.map(|rival| rival.roles.clone()) })
    }

    /// Rows that add and remove links: the ONE simulator's, those with `+` and `-`, and KONECT's with 1 and −1.
    fn of_events(&self) -> Option<Vec<Role>> {
        use Role::*;
        let has_signs = |column: usize| {
            2 * self.column(column).filter(|&cell| cell == "+" || cell == "-").count() > self.sample.len()
        };
        match self.width {
            5.. if self.says.is_one_simulator => Some(vec![Time, Skip, From, To, State]),
            4 if !self.header.is_empty() => None,
            4 if self.says.dynamic || has_signs(2) => Some(vec![From, To, State, Time]),
            4 if has_signs(0) => Some(vec![State, From, To, Time]),
            _ => None,
        }
    }
}
