CREATE TABLE "backline"."processes" (
	"id" uuid PRIMARY KEY NOT NULL,
	"host" text NOT NULL,
	"pid" integer NOT NULL,
	"version" text NOT NULL,
	"queues" json NOT NULL,
	"started_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"seen_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "backline"."tallies" (
	"owner" text NOT NULL,
	"agent" text NOT NULL,
	"state" text NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "tallies_owner_agent_state_pk" PRIMARY KEY("owner","agent","state")
);
--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "asked_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "priority" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "trace" text;--> statement-breakpoint
CREATE INDEX "tasks_of_agent" ON "backline"."tasks" USING btree ("owner","agent","updated_at","key");--> statement-breakpoint
CREATE INDEX "tasks_open" ON "backline"."tasks" USING btree ("owner","created_at") WHERE state in ('submitted', 'working', 'input-required');--> statement-breakpoint
CREATE INDEX "tasks_resting" ON "backline"."tasks" USING btree ("state","updated_at","key") WHERE state not in ('submitted', 'working');--> statement-breakpoint
INSERT INTO "backline"."tallies" SELECT "owner", "agent", "state", count(*) FROM "backline"."tasks"
WHERE "state" IN ('completed', 'failed', 'rejected', 'canceled') GROUP BY 1, 2, 3;
