//! ORDER.

use ugb::{Control, Ideal, Order};

fn ideal() -> Ideal {
    "Q[x,y,z]{x*z-y^2}".parse().unwrap()
}

#[test]
fn each_order_picks_its_lead() {
    let ideal = ideal();
    for (order, expected) in [
        ("lex", "x*z-y^2"),
        ("deglex", "x*z-y^2"),
        ("degrevlex", "y^2-x*z"),
        ("lex:y,x,z", "y^2-x*z"),
        ("Lex: y > x > z", "y^2-x*z"),
        ("degrevlex:x,z,y", "x*z-y^2"),
        ("weight:3,1,4", "x*z-y^2"),
        ("weight:1,2,3", "y^2-x*z"),
        ("weight:1/3,1/2,2/3", "y^2-x*z"),
        ("weight:1/3,0.49,2/3", "x*z-y^2"),
        ("weight:(1e-1, .1, 0.1000000000000000001)", "x*z-y^2"),
        ("block:z/x,y", "x*z-y^2"),
        ("block:y,x/z", "y^2-x*z"),
        ("matrix:1,1,1/0,0,-1/0,-1,0", "y^2-x*z"),
    ] {
        let basis = ideal.groebner_basis(&ideal.order(order).unwrap(), &Control::default()).unwrap();
        assert_eq!(basis.polynomials().collect::<Vec<_>>(), [expected], "{order}");
    }
}

#[test]
fn each_fault_has_its_own_message() {
    for (order, words) in [
        ("revlex", "the orders are"),
        ("lex:x,y", "leaves out `z`"),
        ("lex:x,y,y", "`y` twice"),
        ("lex:x,y,w", "`w` is not a variable"),
        ("weight:1,2", "3 variables, but this lists 2"),
        ("weight:1,1/0,3", "denominator is zero"),
        ("weight:1,-1/2,3", "weight 2 is -1/2"),
        ("weight:1 2 3", "expected `,`"),
        ("weight:(1,2,3", "expected `)`"),
        ("matrix:1,2.5,3", "whole number"),
        ("block:x/y", "leaves out `z`"),
        ("block:x,y/x,z", "`x` twice"),
        ("block:x,y,z/", "a variable's name"),
        ("weight:1,-2,3", "no monomial order"),
        ("weight:1,2,9223372036854775808", "64 bits"),
        ("matrix:1,1,1/2,2,2", "no monomial order"),
        ("matrix:1,0,0/0,-1,0/0,0,1", "no monomial order"),
        ("lex x", "the end of the order"),
    ] {
        let message = ideal().order(order).unwrap_err().to_string();
        assert!(message.contains(words), "{order}: {message}");
    }
    let error = ideal().groebner_basis(&Order::degrevlex(2), &Control::default()).unwrap_err();
    assert_eq!(error.to_string(), "the order is on 2 variables, but the ring has 3");
}

#[test]
fn an_order_is_named_in_words_that_read_back() {
    let ideal = ideal();
    for (given, named) in [
        ("grevlex", "degrevlex"),
        ("lex:z>y>x", "lex:z,y,x"),
        ("weight:1/2,1/3,0", "weight:3,2,0"),
        ("weight:2,4,6", "weight:2,4,6"),
        ("block:z/y,x", "block:z/y,x"),
        ("block:x/y/z", "block:x/y/z"),
        ("block:y,x,z", "degrevlex:y,x,z"),
    ] {
        let order = ideal.order(given).unwrap();
        assert_eq!(ideal.groebner_basis(&order, &Control::default()).unwrap().order_text(), named);
        assert_eq!(ideal.order(named).unwrap(), order);
    }
}
