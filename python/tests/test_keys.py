"""Keys and messages, which are the command's own files."""

import pickle
import subprocess

import pytest
import ugb
from conftest import COMMAND, PROJECT


@pytest.fixture(scope="module")
def key():
    return ugb.PrivateKey.generate(keys=200)


def kind_of(call):
    with pytest.raises(ugb.Error) as caught:
        call()
    return caught.value.kind


def test_the_command_and_python_open_each_others_files(key, tmp_path):
    key.save(tmp_path / "a.key")
    key.public.save(tmp_path / "a.pub")
    assert (tmp_path / "a.key").stat().st_mode & 0o077 == 0

    def run(*words, input):
        return subprocess.run(
            [COMMAND, *words], input=input, cwd=tmp_path, capture_output=True, check=True
        ).stdout

    assert run("decrypt", "-i", "a.key", input=ugb.encrypt("é", key.public, armor=True)) == "é".encode()
    message = run("encrypt", "-r", "a.pub", input=b"\0" * 100_000)
    assert ugb.decrypt(message, [ugb.PrivateKey.read(tmp_path / "a.key")]) == b"\0" * 100_000
    assert ugb.PublicKey.read(tmp_path / "a.pub") == key.public == pickle.loads(pickle.dumps(key.public))


def test_a_stored_key_opens():
    fixtures = PROJECT / "tests/fixtures"
    passphrase = next((fixtures / "protected-v1").glob("*passphrase*")).read_text().splitlines()[0]
    text = (fixtures / "protected-v1/hybrid.key").read_bytes()
    assert kind_of(lambda: ugb.PrivateKey.from_text(text)) == "passphrase"
    assert ugb.PrivateKey.from_text(text, passphrase).public == ugb.PublicKey.read(fixtures / "v1/hybrid.pub")


def test_a_key_is_not_lost_or_shown(key, tmp_path):
    key.save(tmp_path / "a.key")
    for other in [ugb.PrivateKey.generate(keys=20), key.public]:
        with pytest.raises(ugb.Error, match="exists"):
            other.save(tmp_path / "a.key")
    assert (tmp_path / "a.key").read_text() == key.to_text()
    assert len(repr(key)) < 150
    with pytest.raises(ugb.Error):
        pickle.dumps(key)
    with pytest.raises(ugb.Error) as caught:
        ugb.decrypt(b"", key.to_text())
    assert "BEGIN" not in str(caught.value)


def test_a_wrong_key_and_damage_are_told_apart(key):
    message = ugb.encrypt(b"hello", [key.public])
    assert kind_of(lambda: ugb.decrypt(message, [ugb.PrivateKey.generate(keys=20)])) == "no-matching-key"
    assert kind_of(lambda: ugb.decrypt(message[:-1], [key])) == "damaged-body"
    assert kind_of(lambda: ugb.attack(message, key.public)) == "input"


@pytest.mark.parametrize("method", ["sample", "enumerate", "terms"])
def test_a_pure_key_warns_and_falls(method):
    with pytest.warns(ugb.Warning, match="pure key"):
        key = ugb.PrivateKey.generate(
            pure=True, ideal=ugb.Ideal.example("bipartite:3,3"), publish="universal", tag=8
        )
    with pytest.warns(ugb.Warning, match="pure key"):
        message = ugb.encrypt(b"hello", [key.public])
    broken = ugb.attack(message, key.public, method=method)
    assert broken == b"hello" and broken.guesses >= 1
    assert key.public.ideal.groebner_basis(broken.order).initial_ideal in [
        cone.initial_ideal for cone in key.public.ideal.fan()
    ]


def test_an_audit_counts_the_keys():
    key = ugb.PrivateKey.generate(ideal=ugb.Ideal.example("bipartite:3,3"))
    audit = ugb.audit(key.public, samples=2000, seed=1)
    assert (audit.keys, audit.exact, audit["mode"]) == (108, True, "hybrid")
    assert 0 < audit.min_entropy_bits <= audit.shannon_bits < 7
    assert "108" in str(audit) and "<svg" in audit.to_html()
