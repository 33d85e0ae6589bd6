use history_trees_maths::mathml;

#[test]
fn a_formula_becomes_mathml() {
    let html = mathml(r"\frac{n}{\ell} \le \tau^2", false).unwrap();
    assert!(html.contains("<mfrac>") && html.contains("<msup>") && html.contains('≤'), "{html}");
    assert!(mathml("n", true).unwrap().contains("display=\"block\""));
    assert!(mathml(r"\begin{cases} 1 & \text{if } n<2 \\ 0 & \text{else} \end{cases}", false).is_ok());
}

#[test]
fn a_negative_space_needs_no_style() {
    let html = mathml(r"c\!d", false).unwrap();
    assert!(html.contains("<mspace") && !html.contains("style="), "{html}");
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
