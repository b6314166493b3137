//! What the commands say when they cannot succeed.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ugb::{AttackOptions, Control, ErrorKind, Method, Publish};

use super::{PLAINTEXT, Victim, message_under, order, pure_key};
use crate::support::{case, ok, refused};

/// The message of an attack that must fail and write nothing.
#[track_caller]
fn failure(victim: &Victim, flags: &[&str]) -> String {
    let out = victim.path("out");
    let message = refused(&victim.attack(&[flags, &["-o", &out]].concat()), "");
    assert!(!Path::new(&out).exists());
    message
}

#[test]
fn a_hybrid_message_is_refused_even_with_the_right_order() {
    let victim = Victim::new(&["--keys", "20", "--publish", "universal"]);
    ok(&["encrypt", "-r", &victim.public, "--order", "lex", "-o", &victim.message], PLAINTEXT);
    for flags in
        [["--method", "sample"], ["--method", "enumerate"], ["--method", "terms"], ["--order", "lex"]]
    {
        let message = failure(&victim, &flags);
        assert!(message.contains("a.age: this message is hybrid") && message.contains("X-Wing"), "{message}");
    }
}

#[test]
fn a_message_for_another_key_ends_after_every_initial_ideal() {
    let other = Victim::new(&["--pure", "--keys", "20"]);
    // The counts are gfan's.
    for (name, cones) in
        [("graphs/k33.edges", 108), ("ideals/cyclic4.ideal", 40), ("ideals/inhomogeneous.ideal", 81)]
    {
        let victim = Victim::new(&[&case(name), "--pure", "--publish", "universal"]);
        fs::copy(&other.message, &victim.message).unwrap();
        for method in ["sample", "enumerate", "terms"] {
            let message = failure(&victim, &["--method", method]);
            assert!(
                message.contains(&format!("all {cones} initial ideals were tried")),
                "{method}: {message}"
            );
            assert!(message.contains("for another key"));
        }
    }
}

#[test]
fn a_message_of_another_shape_needs_no_guess() {
    let other = Victim::new(&["--pure", "--keys", "20"]);
    for (flags, cause) in [(&["--pure", "--tag", "none"][..], "its tag or cipher"), (&[], "its mode")] {
        let victim = Victim::new(&[flags, &["--keys", "20"]].concat());
        fs::copy(&other.message, &victim.message).unwrap();
        let message = failure(&victim, &[]);
        assert!(message.contains("no guess was made") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_wrong_claim_and_a_method_that_does_not_apply_are_refused() {
    let victim = Victim::new(&[&case("graphs/k33.edges"), "--pure"]);
    ok(
        &[
            "encrypt",
            "-r",
            &victim.public,
            "--order",
            "weight:1,2,4,8,16,32,64,128,256",
            "-o",
            &victim.message,
        ],
        "",
    );
    assert!(
        failure(&victim, &["--order", "weight:256,255,253,249,241,225,193,129,1"]).contains("does not give")
    );
    assert!(failure(&victim, &["--order", "weight:1,2"]).contains("9 variables"));
    assert!(failure(&victim, &["--method", "terms"]).contains("--publish universal"));
}

#[test]
fn a_damaged_body_leaves_no_output() {
    let victim = Victim::new(&["--pure", "--keys", "20"]);
    let whole = fs::read(&victim.message).unwrap();
    fs::write(&victim.message, &whole[..whole.len() - 1]).unwrap();
    assert!(failure(&victim, &[]).contains("damaged or cut"));
}

#[test]
fn a_search_that_is_stopped_says_how_far_it_came() {
    let key = pure_key(5000, |options| options.publish = Publish::Universal);
    let other = pure_key(20, |_| {});
    let message = message_under(other.public(), order("lex", other.public().variables(), 1));
    for (method, guesses) in [(Method::Sample, 256), (Method::Enumerate, 1024), (Method::Terms, 1024)] {
        let stop = Arc::new(AtomicBool::new(false));
        let control = Control::default().with_threads(1).with_cancel_flag(Arc::clone(&stop));
        let control = control.with_progress(move |_| stop.store(true, Ordering::Relaxed));
        let mut options = AttackOptions::default();
        options.method = method;
        let error = ugb::attack(key.public(), &options, &message[..], Vec::new(), &control).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
        assert_eq!(error.to_string(), format!("interrupted after {guesses} guesses"));
    }
    let victim = Victim::new(&["--pure", "--keys", "20"]);
    assert!(failure(&victim, &["--max-seconds", "0.000001"]).contains("ran out after 0 guesses"));
}

#[test]
fn the_audit_takes_only_keys_and_overwrites_none() {
    let victim = Victim::new(&["--keys", "20"]);
    assert!(refused(&["audit", &victim.message], "").contains("a.age: this is a message"));
    assert!(refused(&["audit"], "Q[x]{x}").contains("no ugb key"));
    for (flag, key) in
        [("--html", victim.public.clone()), ("--html", victim.path("a.key")), ("-o", victim.path("a.key"))]
    {
        let before = fs::read(&key).unwrap();
        assert!(refused(&["audit", &victim.public, flag, &key], "").contains("would overwrite"));
        assert_eq!(fs::read(&key).unwrap(), before);
    }
    assert!(refused(&["audit", &victim.public, "--html", "-", "--json"], "").contains("same place"));
}
