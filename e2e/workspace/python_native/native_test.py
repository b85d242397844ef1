import contextlib
import io
import unittest

with contextlib.redirect_stdout(io.StringIO()) as started:
    from python_native import apart, left, mixed, over_left, right

    green = left.green()  # before Python has asked for anything of base
    from python_native import base


class NativeTest(unittest.TestCase):
    def test_top_level_code_runs_once(self):
        with contextlib.redirect_stdout(started):
            base.bump()
            right.right_count()
        self.assertEqual(started.getvalue(), "base starts\n")

    def test_there_is_one_set_of_globals(self):
        before = base.bump()
        self.assertEqual(over_left.bump_twice(), before + 2)
        self.assertEqual(mixed.count(), before + 2)

    def test_a_static_c_library_is_loaded_once(self):
        self.assertEqual([left.left_ticket(), right.right_ticket(), left.left_ticket()], [101, 102, 103])

    def test_objects_pass_between_libraries(self):
        shapes = left.squares()
        self.assertEqual(right.total(shapes), 14)
        self.assertEqual(len(shapes), 3)
        self.assertIsInstance(apart.keep(shapes[0])[0], base.Shape)
        self.assertIs(green, base.Color.GREEN)

    def test_exceptions_and_functions_keep_their_identity(self):
        self.assertTrue(right.is_refused(left.refuse))
        self.assertRaises(base.Refused, left.refuse)
        self.assertTrue(right.is_bump(left.bumper()))

    def test_c_sources_and_calls_back_to_the_server(self):
        self.assertEqual(apart.after(1), 2)
        self.assertEqual(mixed.with_bonus(1), 12)


if __name__ == "__main__":
    unittest.main()
