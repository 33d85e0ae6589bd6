use history_trees_maths::mathml;

#[test]
fn a_formula_becomes_mathml() {
    let html = mathml(r"\frac{n}{\ell} \le \tau^2", false).unwrap();
    assert!(html.contains("<mfrac>") && html.contains("<msup>") && html.contains('≤'), "{html}");
    assert!(mathml("n", true).unwrap().contains("displaystyle=\"true\""));
    assert!(mathml(r"\begin{cases} 1 & \text{if } n<2 \\ 0 & \text{else} \end{cases}", false).is_ok());
}

#[test]
fn a_negative_space_needs_no_style() {
    let html = mathml(r"c\!d", false).unwrap();
    assert!(html.contains("<mspace") && !html.contains(" style="), "{html}");
}

#[test]
fn what_could_act_in_latex_or_html_is_refused() {
    for tex in [
        r"\input{notes}",
        r"\text{\input{notes}}",
        r"\def\a{\input{notes}}",
        r"\newcommand{\a}{b}",
        r"a % \input{notes}",
        r"\text{^^5cinput}",
        r"\operatorname{<img src=x>}",
        r"\operatorname <b>",
        r"\end{document}",
        r"\begin{align}a\end{align}",
        r"\color{red}a",
        r"d_\max",
        r"a}{b",
        r"a$b",
        r"\frac{a}",
        r"a\",
    ] {
        assert!(mathml(tex, false).is_err(), "{tex}");
    }
    for tex in [r"\text{<img src=x>}", "<img src=x>", r"\mathrm{<img src=x>}"] {
        assert!(!mathml(tex, false).unwrap().contains("<img"), "{tex}");
    }
}

#[test]
fn a_formula_can_wrap_after_its_outermost_relations() {
    for (tex, parts) in
        [(r"a = b + c \le d", 4), (r"\frac{a = b}{c + d}", 1), ("a < b > c", 3), (r"x_{a=b} \not< 2", 1)]
    {
        assert_eq!(mathml(tex, true).unwrap().matches("<math").count(), parts, "{tex}");
    }
}

/// With a child too many, `n \log^2 n` would look like `n \log_2 n`.
#[test]
fn every_script_and_fraction_has_its_number_of_children() {
    let pieces = [
        "n",
        "2",
        ")",
        "<",
        r"\log",
        r"\log^2",
        r"\max_v",
        r"\lim_{n}",
        r"\sum_{i=1}^n",
        r"\frac12",
        r"\sqrt[3]{n}",
        r"\overline{a b}",
        r"\underline{a}",
        r"\quad",
        r"\bmod",
        r"\pmod{n}",
        r"x_{\max}",
        r"\operatorname{poly}_a^b",
        r"\not<",
        r"\binom{n}{2}",
        r"\mathbb{N}^2",
        r"\text{a}_b",
        r"\left(a\right)^2",
        r"\hat{x}_i",
    ];
    for (a, b) in pieces.iter().flat_map(|a| pieces.iter().map(move |b| (a, b))) {
        for is_display in [false, true] {
            let html = mathml(&format!("{a} {b} x"), is_display).unwrap();
            let mut children = vec![0];
            for tag in html.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
                let Some(name) = tag.strip_prefix('/') else {
                    *children.last_mut().unwrap() += 1;
                    children.extend((!tag.ends_with('/')).then_some(0));
                    continue;
                };
                let found = children.pop().unwrap();
                match name {
                    "msub" | "msup" | "munder" | "mover" | "mfrac" | "mroot" => {
                        assert_eq!(found, 2, "{html}");
                    }
                    "msubsup" | "munderover" => assert_eq!(found, 3, "{html}"),
                    _ => {}
                }
            }
            assert_eq!(children.len(), 1, "{html}");
        }
    }
}
